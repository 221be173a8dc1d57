import type { Hub } from '../kernel/delivery/hub'
import { type EndHandler, NOTHING, Sink, type Source, Step, type Upstream } from '../kernel/delivery/shapes'
import { close, end, send } from '../kernel/delivery/sink'
import { atSourceStart, atStart } from '../kernel/delivery/wiring'
import { Input } from '../kernel/joins/input'
import { markStale } from '../kernel/joins/marks'
import type { SharedSource } from '../kernel/runs/sharedRun'
import { markUnsure, type Formula } from '../state/derived/formula'
import { sendOutcome, Thrown } from '../state/derived/outcome'
import { shallowEqual } from '../state/shallowEqual'

/** What a gate needs of its graph. */
export interface Gated {
  /** The graph's gates. Each stays in the set until its sink closes. */
  readonly _openings: Set<Gate>
  /** Values that have come in from outside and must wait. Set only while the graph is holding them back. */
  readonly _held: (() => void)[] | undefined
}

/**
 * A subscription from an owned graph to an outside source. It can be disconnected and connected again, and the
 * pipe below it keeps its state.
 */
export class Gate implements Upstream {
  /** The sink that is attached to the source, or to a copy of the source. Set only while the gate is connected. */
  _link: Sink | undefined = undefined
  _isStandingIn = false
  /** The value that the sink has had and that its source would replay, if there is one. */
  _given: unknown = NOTHING
  /** Whether the next value may be that replay. */
  _expectsReplay = false

  constructor(
    readonly _graph: Gated,
    readonly _source: Source,
    readonly _sink: Sink,
  ) {
    _sink._source = this
    _graph._openings.add(this)
  }

  _release(): void {
    this._graph._openings.delete(this)
  }

  /** Gives the sink an outcome without listening for more. */
  _readOnce(read: () => unknown): void {
    if (this._sink._step === Step.Notify) return
    atSourceStart(this._sink, () => sendOutcome(this._sink, (this._given = read())))
  }

  _replays(): boolean {
    return !!(this._source._remembers || (this._source as SharedSource)._current?._remembers)
  }

  /** Connects the gate. Call it only while a graph is being attached. */
  _connect(to = this._source): void {
    const sink = this._sink
    const isReader = sink._step === Step.Notify
    const link = (sink._source = this._link = isReader ? this._readerLink() : this._valueLink())
    this._isStandingIn = to !== this._source
    this._expectsReplay = this._given !== NOTHING
    link._owner = undefined
    link._onClose = () => this._release()
    to._attach(link)
    // A derived value's input may have changed while the gate was disconnected.
    if (isReader) atStart(() => send(sink, undefined))

    let below: Sink | undefined = sink
    while (below && !(below instanceof Input)) below = below._downstream
    if (below?._step) markStale(below as Input)
  }

  /** The source must treat this sink as the derived value's own input. */
  _readerLink(): Sink {
    const sink = this._sink as Input
    const link = new Sink(Step.Notify, undefined, sink, this._endHandler())
    return Object.assign(link, { _node: sink._node, _key: sink._key, _seen: (this._source as Hub)._version })
  }

  _valueLink(): Sink {
    const { _sink: sink, _graph: graph } = this
    // A new run of a join makes a new tuple.
    const same = (this._source as SharedSource)._kind === 'combineLatest' ? shallowEqual : Object.is
    const passes = (value: unknown) => {
      const isReplay = this._expectsReplay && same(this._given, value)
      this._expectsReplay = false
      this._given = this._isStandingIn || this._replays() ? value : NOTHING
      if (!isReplay) graph._held?.push(() => send(sink, value))
      return !isReplay && !graph._held
    }
    return new Sink(Step.Filter, passes, sink, this._endHandler())
  }

  _endHandler(): EndHandler {
    const { _sink: sink, _graph: graph } = this
    const onEnd: EndHandler = ending =>
      graph._held ? graph._held.push(() => end(sink, ending)) : end(sink, ending)
    onEnd._onThrow = error => {
      this._given = NOTHING
      sendOutcome(sink, new Thrown(error))
    }
    return onEnd
  }

  /** Once `share` has started, each value is a new event, even if it equals the last one. */
  _expectNoReplay(): void {
    if ((this._source as SharedSource)._kind === 'share') this._expectsReplay = false
  }

  _disconnect(): void {
    const { _link: link, _sink: sink } = this
    if (!link?._step) return
    this._link = link._onClose = undefined
    sink._source = this
    close(link)
    if (sink._step === Step.Notify) markUnsure(sink._node as Formula)
  }
}
