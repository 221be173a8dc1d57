import { type Edge, type Ending, type GraphNode, type Owner, type Sink, Source } from './shapes'
import { end, send } from './sink'
import { Phase, turn } from './turn'
import { atStart } from './wiring'

export function broadcast(first: Sink | undefined, value: unknown, version: number): void {
  for (let sink = first; sink !== undefined; sink = sink._next) {
    if (sink._seen < version) {
      sink._seen = version
      send(sink, value)
    }
  }
}

/** What waits its turn at a hub: a value that is about to be stored, or else an action in place of `_make`. */
export class Delivery {
  _next: Delivery | undefined = undefined
  /** The end of the backlog. Valid on its first delivery. */
  _last: Delivery | undefined = undefined
  /** The batch that holds it, until that releases it. */
  _batch: unknown = undefined
  /** The event that made it, and the hub as it was before. */
  readonly _event = turn._event
  readonly _versionBefore: number
  readonly _valueBefore: unknown
  /** Set by the delivery before it: how far that came among the held-up samples, and its event. */
  declare _tried?: [index: number, event: number]

  constructor(
    readonly _hub: Hub,
    readonly _value: unknown,
  ) {
    this._versionBefore = _hub._version
    this._valueBefore = _hub._value
  }

  _make(): void {
    broadcast(this._hub._first, this._value, this._versionBefore + 1)
  }
}

/** Set for good by the first batch, and by the first pipe. */
export const backlogs: {
  _hold?: (delivery: Delivery) => void
  _deliverLater?: (delivery: Delivery) => void
} = {}

export const isHub = (node: GraphNode | undefined): node is Hub => node?._version !== undefined

/** A point where values fan out to many subscribers, who all see them in one order. */
export abstract class Hub extends Source implements GraphNode {
  abstract override readonly _remembers: boolean
  _first: Sink | undefined = undefined
  /** Counts values. Compared with `Sink._seen`, it spares delivery a copy of the list. */
  _version = 0
  /** The newest value, even if its delivery has to wait. Valid if it remembers, from version 1. */
  _value: unknown = undefined
  _ending: Ending | undefined = undefined
  /** Whether it is calling its subscribers. */
  _isBusy = false
  /** The first of the deliveries that wait. */
  _backlog: Delivery | undefined = undefined
  /** Called as a value is stored. Set by the first derived value that reads this hub, unless it is one itself. */
  _onChange?: ((hub: Hub) => void) | undefined
  /** The last run of a derived value's function that read it, by which that run knows a repeated read. */
  _readIn = -1
  override _owner: Owner | undefined = undefined

  _firstInput: Edge | undefined = undefined
  _marks: Edge | undefined = undefined
  _visit = 0

  // Written out, since the one that the compiler makes spreads its arguments.
  constructor() {
    super()
  }

  _attach(sink: Sink): void {
    if (sink._owner?._gates(this, sink)) return
    this._link(sink)
    if (sink._seen < this._version || this._ending) atStart(() => this._catchUp(sink, this._ending))
  }

  override _read(): unknown {
    return this._value
  }

  _link(sink: Sink): void {
    const first = this._first
    sink._source = this
    if (!this._remembers) sink._seen = this._version
    if (first) {
      sink._previous = first._previous
      first._previous = first._previous!._next = sink
    } else this._first = sink._previous = sink
  }

  _release(sink: Sink): void {
    const { _previous: previous, _next: next } = sink
    ;(next ?? this._first!)._previous = previous
    if (sink === this._first) this._first = next
    else previous!._next = next
    sink._previous = undefined
    // A delivery that stands on this sink still needs its way onward.
    if (!this._isBusy) sink._next = undefined
  }

  /** Takes in a new value, and returns the version to deliver it under. */
  abstract _store(value: unknown): number

  /** Gives one sink the remembered value, if it lacks it, and then the end. */
  _catchUp(sink: Sink, ending?: Ending): void {
    if (this._remembers && sink._seen < this._version && !ending?._failed) {
      sink._seen = this._version
      if (this._isBusy) send(sink, this._value)
      else this._drain(sink)
    }
    if (ending) end(sink, ending)
  }

  _enqueue(delivery: Delivery): void {
    if (this._isBusy) turn._fedBack++
    backlogs._hold?.(delivery)
    if (this._backlog) this._backlog._last!._next = delivery
    else this._backlog = delivery
    this._backlog._last = delivery
  }

  /** Makes the deliveries that wait, up to the first that a batch holds. A newcomer gets its replay before them. */
  _drain(newcomer?: Sink): void {
    if (this._isBusy) return
    this._isBusy = true
    try {
      if (newcomer) send(newcomer, this._value)
      for (let delivery; (delivery = this._backlog) && !delivery._batch;) {
        if (delivery._event > turn._event) backlogs._deliverLater!(delivery)
        else delivery._make()
        this._backlog = delivery._next
        if (this._backlog) this._backlog._last = delivery._last
      }
    } finally {
      this._isBusy = false
    }
  }
}

/** Any hub but a stream: it passes on what it gets or computes. */
export abstract class Relay extends Hub {
  _store(value: unknown): number {
    this._marks?._noteChange(this)
    this._onChange?.(this)
    if (this._remembers) this._value = value
    return ++this._version
  }

  /** Stores a value, and delivers it at once unless another is ahead of it or a batch holds it. */
  _emit(value: unknown): void {
    if (this._isBusy || this._backlog !== undefined || turn._phase === Phase.Batching) {
      this._enqueue(new Delivery(this, value))
      this._store(value)
    } else {
      this._isBusy = true
      try {
        const version = this._store(value)
        broadcast(this._first, value, version)
      } finally {
        this._isBusy = false
      }
    }
    if (this._backlog !== undefined) this._drain()
  }
}

/** Runs an action in its turn among a hub's values. */
export function afterBacklog(hub: Hub, action: () => void): void {
  hub._enqueue(Object.assign(new Delivery(hub, undefined), { _make: action }))
  hub._drain()
}

/** Gives each subscriber the value that it lacks, and then any end. */
export const catchUpAll = (hub: Hub, ending?: Ending): void =>
  afterBacklog(hub, () => {
    for (let sink = hub._first; sink; sink = sink._next) hub._catchUp(sink, ending)
  })

/** Ends a hub for good. */
export const endHub = (hub: Hub, ending: Ending): void => catchUpAll(hub, (hub._ending = ending))
