// A graph that belongs to something which may be thrown away without notice, such as a React render.
// While it is paused, its own wiring works, but nothing outside refers to it or runs for it.
import { forgetHeights, inputsOf } from '../emitter/heights'
import { Hub } from '../emitter/hub'
import { type Postponer, postponing } from '../emitter/postpone'
import { Run } from '../emitter/run'
import { Sharing, stopAtOnce } from '../emitter/sharing'
import { close, type GraphNode, Sink, Step } from '../emitter/sink'
import { adopting, type Source } from '../emitter/source'
import { ProducerSource } from '../emitter/sources/create'
import { StreamHub } from '../emitter/stream'
import { inTurn } from '../emitter/turn'
import { wire } from '../emitter/wiring'
import { Imitation } from '../transformers/imitate'

const emitterOf = (hub: Hub): Source => (hub instanceof Run ? hub._owner : hub)

/** Takes a sink off its hub with all its state intact, and returns what puts it back. */
function detach(link: Sink, hub: Hub): () => void {
  const emitter = emitterOf(hub)
  let given = hub._remembers && link._seen && link._seen === hub._version ? [hub._value] : []
  link._source = undefined
  hub._release(link)
  const isNews = (value: unknown) => {
    const isReplay = given.includes(value)
    given = []
    return !isReplay
  }
  return () => {
    if (link._step) emitter._attach((link._source = new Sink(Step.Filter, isNews, link)))
  }
}

export class Owned<T> {
  readonly _value: T
  readonly _made: Set<Source | Sink>
  /** What `_resume` has to attach, or to set going. */
  _detached: (() => void)[] = []

  /** Builds the graph, and leaves it paused. */
  constructor(build: () => T) {
    const made: (Source | Sink)[] = []
    const starts: (() => void)[] = []
    const postponer: Postponer = {
      _start: start => starts.push(start),
      _timers: [],
      _connection: (target, sink, attach) =>
        !made.includes(target) && !!this._detached.push(() => sink._step && attach()),
    }
    let isBuilt = false
    try {
      this._value = postponing(postponer, () => adopting(made, build))
      isBuilt = true
    } finally {
      this._made = new Set(made)
      // Building may also have set off a timer in somebody else's pipe, which must not wait for us.
      const ours = this._nodes()
      for (const [operator, set] of postponer._timers) {
        if (ours.has(operator)) this._detached.push(set)
        else set()
      }
      stopAtOnce(() => (isBuilt ? this._pause(ours) : this._dispose()))
      // Only a producer that something else keeps running is still there to start.
      inTurn(() => starts.forEach(start => start()))
    }
    for (const each of made) if (each instanceof StreamHub) each._initial = each._value
  }

  _subscriptions(): Sink[] {
    return [...this._made].filter(each => each instanceof Sink)
  }

  _isOutside(hub: GraphNode | undefined): hub is Hub {
    if (!(hub instanceof Hub)) return false
    return (
      !this._made.has(emitterOf(hub)) || (hub instanceof Sharing && hub._upstream instanceof ProducerSource)
    )
  }

  /** All that runs for our subscriptions, up to the sinks that listen to the outside. */
  _nodes(): Set<GraphNode> {
    const nodes = new Set<GraphNode>(this._subscriptions())
    for (const node of nodes) {
      // What feeds a stream is a subscription in its own right, and perhaps not ours.
      if (node instanceof StreamHub || this._isOutside(node._source)) continue
      for (const input of node instanceof Imitation ? [node._feed ?? node] : inputsOf(node)) nodes.add(input)
    }
    return nodes
  }

  _pause(nodes = this._nodes()): void {
    inTurn(() => {
      for (const node of nodes) {
        if (this._isOutside(node._source)) this._detached.push(detach(node as Sink, node._source))
      }
    })
  }

  _resume(): void {
    const detached = this._detached.splice(0)
    if (!detached.length) return
    const attachAll = () => {
      for (const attach of detached) attach()
      forgetHeights()
    }
    inTurn(wire, { _attach: attachAll }, new Sink(Step.Pass))
  }

  _dispose(): void {
    this._detached = []
    inTurn(() => this._subscriptions().forEach(close))
  }
}
