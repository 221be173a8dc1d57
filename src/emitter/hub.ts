import { type Ending, end, type GraphNode, send, type Sink, type Upstream } from './sink'
import { Source } from './source'
import { countFeedback } from './turn'
import { atStart } from './wiring'

/** A point where values fan out to many subscribers: a stream, a join or a shared source. */
export class Hub extends Source implements Upstream {
  _first: Sink | undefined = undefined
  _last: Sink | undefined = undefined
  /** Counts values. Compared with `Sink._seen`, it spares delivery a copy of the list. */
  _version = 0
  _value: unknown = undefined
  _ending: Ending | undefined = undefined
  _busy = false
  /** Deliveries that came while it was busy. */
  _waiting: Parameters<Hub['_broadcast']>[] | undefined = undefined
  /** The subscriptions that feed it. */
  _inputs: Iterable<GraphNode> | undefined = undefined

  constructor(public override _remembers: boolean) {
    super()
  }

  _attach(sink: Sink): void {
    this._link(sink)
    if (this._remembers || this._ending) atStart(() => this._catchUp(sink, this._ending))
  }

  override _read(): unknown {
    return this._value
  }

  _link(sink: Sink): void {
    const last = this._last
    sink._source = this
    sink._seen = this._remembers ? 0 : this._version
    sink._previous = last
    if (last) last._next = sink
    else this._first = sink
    this._last = sink
  }

  _release(sink: Sink): void {
    const { _previous: previous, _next: next } = sink
    if (previous !== undefined) previous._next = next
    else this._first = next
    if (next !== undefined) next._previous = previous
    else this._last = previous
    sink._previous = undefined
    // A delivery that stands on this sink still needs its way onward.
    if (!this._busy) sink._next = undefined
  }

  /** Gives one sink the remembered value, if it lacks it, and then the end. */
  _catchUp(sink: Sink, ending?: Ending): void {
    if (this._remembers && sink._seen < this._version && !ending?._failed) {
      sink._seen = this._version
      if (this._busy) send(sink, this._value)
      else this._deliver(this._value, 0, undefined, sink)
    }
    if (ending) end(sink, ending)
  }

  /** Takes in a new value, and returns the version to deliver it under. */
  _store(value: unknown): number {
    if (this._remembers === true) this._value = value
    return ++this._version
  }

  /** Delivers a value or the end, one at a time, so that all subscribers see one order. */
  _deliver(value: unknown, version: number, ending?: Ending, only?: Sink): void {
    if (this._busy === true) {
      ;(this._waiting ??= []).push([value, version, ending])
      return countFeedback()
    }
    this._busy = true
    try {
      if (only !== undefined) send(only, value)
      else this._broadcast(value, version, ending)
      if (this._waiting !== undefined) this._drain()
    } finally {
      this._busy = false
      this._waiting = undefined
    }
  }

  /** Apart, to keep `_deliver` small enough for the engine to inline. */
  _drain(): void {
    for (const delivery of this._waiting!) this._broadcast(...delivery)
  }

  _broadcast(value: unknown, version: number, ending: Ending | undefined): void {
    for (let sink = this._first; sink !== undefined; sink = sink._next) {
      if (ending !== undefined) this._catchUp(sink, ending)
      else if (sink._seen < version) {
        sink._seen = version
        send(sink, value)
      }
    }
  }
}
