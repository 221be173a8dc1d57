import {
  type Callback,
  type Edge,
  type EndHandler,
  type GraphNode,
  Sink,
  type Step,
} from '../delivery/shapes'
import { close } from '../delivery/sink'
import { markAt, markStale, noteChange } from './marks'

/** The last sink of a chain that leads into a node. */
export class Input<Key = unknown> extends Sink implements Edge {
  /** Tells this input from the node's other inputs. */
  declare _key: Key
  _previousInput: Edge = this
  _nextInput: Edge | undefined = undefined
  _markedAt: GraphNode | undefined = undefined
  _previousMark: Edge | undefined = undefined
  _nextMark: Edge | undefined = undefined

  /** The new input joins the node's inputs, marked stale. */
  constructor(
    override readonly _node: GraphNode,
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
    markStale(this)
  }

  _noteChange(node: GraphNode): void {
    if (this._node !== node) noteChange(node)
  }
}

export function removeInput(input: Edge): void {
  const { _node: node, _previousInput: previous, _nextInput: next } = input
  markAt(input, undefined)
  ;(next ?? node._firstInput!)._previousInput = previous
  if (input === node._firstInput) node._firstInput = next
  else previous._nextInput = next
  input._previousInput = input
  input._nextInput = undefined
}

export function closeInputs(node: GraphNode): void {
  while (node._firstInput !== undefined) close(node._firstInput)
}
