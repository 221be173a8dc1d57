// The edges of the running graph. marks.ts says when one is stale, and when it is clean.
import type { Hub } from '../delivery/hub'
import { type Callback, close, type EndHandler, Sink, type Step, type Upstream } from '../delivery/sink'
import type { Owner } from '../runs/owner'
import { hasCleanOutputs, markBelow, noteChange } from './marks'

/** A hub or a scope. While it waits, or has a stale input, none of its outputs is clean. */
export interface GraphNode extends Upstream {
  /** All its open inputs, oldest first. */
  _firstInput: Input | undefined
  /** Its stale inputs, or else the clean inputs of other nodes that it feeds. It never has both. */
  _marks: Input | undefined
  /** The last search that came here. */
  _visit: number
  _owner: Owner | undefined
  /** Whether it is a job that has been scheduled and has not yet run. */
  _isWaiting?: boolean
  _receive?(value: unknown, input: Input): void
}

/** Counts the times that a change has set out towards a stream which a derived value reads. */
export const feeds = { _unsettled: 0 }

/** The last sink of a chain that leads into a node. */
export class Input<Key = unknown> extends Sink {
  /** What the node tells it from its other inputs by. */
  declare _key: Key
  /** Neighbours among its node's inputs. The first one's `_previousInput` is the last one. */
  _previousInput: Input = this
  _nextInput: Input | undefined = undefined
  /** Whose marks it is among: its own node's if it is stale, those of the node above if it is clean. */
  _markedAt: GraphNode | undefined = undefined
  /** Neighbours there. */
  _previousMark: Input | undefined = undefined
  _nextMark: Input | undefined = undefined

  /** Adds itself to the node, as stale. */
  constructor(
    readonly _node: GraphNode,
    key: Key,
    step: Step,
    onEnd?: EndHandler,
    callback?: Callback,
    downstream?: Sink,
  ) {
    super(step, callback, downstream, onEnd)
    this._key = key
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

  /** With no node it is neither stale nor clean, and nothing passes through it but values. */
  _markAt(node: GraphNode | undefined): void {
    const { _previousMark: previous, _nextMark: next } = this
    if (previous !== undefined) previous._nextMark = next
    else if (this._markedAt !== undefined) this._markedAt._marks = next
    if (next !== undefined) next._previousMark = previous
    if (node === this._node && (node as Hub)._onChange) feeds._unsettled++
    this._markedAt = node
    this._previousMark = undefined
    this._nextMark = node?._marks
    if (this._nextMark !== undefined) this._nextMark._previousMark = this
    if (node !== undefined) node._marks = this
  }

  _markStale(): void {
    if (hasCleanOutputs(this._node)) markBelow(this._node)
    this._markAt(this._node)
  }

  /** Called on a node's first mark as the node changes, so that a bundle with no inputs has no marks. */
  _noteChange(node: GraphNode): void {
    if (this._node !== node) noteChange(node)
  }
}

export function removeInput(input: Input): void {
  const { _node: node, _previousInput: previous, _nextInput: next } = input
  input._markAt(undefined)
  ;(next ?? node._firstInput!)._previousInput = previous
  if (input === node._firstInput) node._firstInput = next
  else previous._nextInput = next
  input._previousInput = input
  input._nextInput = undefined
}

export function closeInputs(node: GraphNode): void {
  while (node._firstInput !== undefined) close(node._firstInput)
}
