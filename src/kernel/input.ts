// The edges of the running graph, and their marks.
//
// An input is stale if a change may be on its way to it, and clean if none is. A change makes all that
// lies below it stale, and only a search from below (search.ts) cleans anything. So what no change gets
// through to stays stale, and the next change stops in front of it.
import type { Owner } from './owner'
import { type Callback, close, type EndHandler, Sink, type Step, type Upstream } from './sink'

/** A hub or a scope. While it waits, or has a stale input, none of its outputs is clean. */
export interface GraphNode extends Upstream {
  /** All its open inputs, oldest first. */
  _firstInput: Input | undefined
  /** Those of them that are stale. */
  _staleInputs: Input | undefined
  /** The inputs of other nodes that it feeds, and that are clean. */
  _cleanOutputs: Input | undefined
  /** The last search that came here. */
  _visit: number
  _owner: Owner | undefined
  /** Whether it is a job that has been scheduled and has not yet run. */
  _isWaiting?: boolean
  _receive?(value: unknown, input: Input): void
}

/** Nodes whose outputs `_markAll` has yet to mark. A graph may be far deeper than the engine's stack. */
const toMark: GraphNode[] = []

/** The last sink of a chain that leads into a node. */
export class Input<Key = unknown> extends Sink {
  /** Neighbours among its node's inputs. The first one's `_previousInput` is the last one. */
  _previousInput: Input = this
  _nextInput: Input | undefined = undefined
  /** Neighbours among the stale inputs of its node, or else among the clean outputs of `_cleanAt`. */
  _previousMark: Input | undefined = undefined
  _nextMark: Input | undefined = undefined
  /** The node above it. Set only while it is clean. An input that no node feeds is in neither list. */
  _cleanAt: GraphNode | undefined = undefined

  /** Adds itself to the node, as stale. */
  constructor(
    readonly _node: GraphNode,
    /** What the node tells it from its other inputs by. */
    public _key: Key,
    step: Step,
    onEnd?: EndHandler,
    callback?: Callback,
    downstream?: Sink,
  ) {
    super(step, callback, downstream, onEnd)
    this._owner = _node._owner
    this._onClose = removeInput as (sink: Sink) => void
    const first = _node._firstInput
    if (first === undefined) _node._firstInput = this
    else {
      this._previousInput = first._previousInput
      first._previousInput = first._previousInput._nextInput = this
    }
    this._markStale()
  }

  /** Takes it out of the list that it is in, if any. Nothing then passes through it but values. */
  _unmark(): void {
    const { _previousMark: previous, _nextMark: next } = this
    if (previous !== undefined) previous._nextMark = next
    else if (this._cleanAt !== undefined) this._cleanAt._cleanOutputs = next
    else if (this._node._staleInputs === this) this._node._staleInputs = next
    if (next !== undefined) next._previousMark = previous
    this._previousMark = this._nextMark = this._cleanAt = undefined
  }

  _markClean(above: GraphNode): void {
    this._unmark()
    this._putBefore(above._cleanOutputs)
    above._cleanOutputs = this
    this._cleanAt = above
  }

  _markStale(): void {
    this._node._cleanOutputs?._markAll()
    this._unmark()
    this._putBefore(this._node._staleInputs)
    this._node._staleInputs = this
  }

  /** Called on the first clean output of a node: makes them all stale, and all that lies below them. */
  _markAll(): void {
    for (let above: GraphNode | undefined = this._cleanAt; above !== undefined; above = toMark.pop()) {
      for (let input; (input = above._cleanOutputs) !== undefined;) {
        const node = input._node
        if (node._cleanOutputs !== undefined) toMark.push(node)
        input._unmark()
        input._putBefore(node._staleInputs)
        node._staleInputs = input
      }
    }
  }

  _putBefore(next: Input | undefined): void {
    this._nextMark = next
    if (next !== undefined) next._previousMark = this
  }
}

export function removeInput(input: Input): void {
  const { _node: node, _previousInput: previous, _nextInput: next } = input
  input._unmark()
  ;(next ?? node._firstInput!)._previousInput = previous
  if (input === node._firstInput) node._firstInput = next
  else previous._nextInput = next
  input._previousInput = input
  input._nextInput = undefined
}

export function closeInputs(node: GraphNode): void {
  while (node._firstInput !== undefined) close(node._firstInput)
}

export const isStale = (input: Input): boolean =>
  !input._cleanAt && (!!input._previousMark || input._node._staleInputs === input)
