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

/** A value that is queued at a hub, for its subscribers. To queue an action instead, replace `_make`. */
export class Delivery {
  _next: Delivery | undefined = undefined
  /** The last delivery of the queue. Valid only on the first one. */
  _last: Delivery | undefined = undefined
  /** The batch that holds this delivery back. Cleared when that batch ends. */
  _batch: unknown = undefined
  /** The event that published the value. The next two fields say what the hub held before. */
  readonly _event = turn._event
  readonly _versionBefore: number
  readonly _valueBefore: unknown
  /** Where the previous delivery stopped retrying samples, and its event: see `deliverLater` in samples/events.ts. */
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

/**
 * Hooks on the queues, so that a bundle has them only if it needs them. The first batch sets `_hold`, and the
 * first pipe `_deliverLater`.
 */
export const backlogs: {
  _hold?: (delivery: Delivery) => void
  _deliverLater?: (delivery: Delivery) => void
} = {}

export const isHub = (node: GraphNode | undefined): node is Hub => node?._version !== undefined

/** A point where values fan out to many subscribers, who all see them in one order. */
export abstract class Hub extends Source implements GraphNode {
  abstract override readonly _remembers: boolean
  _first: Sink | undefined = undefined
  /**
   * Counts the stored values. A sink whose `_seen` has reached a version is skipped, so a delivery needs no copy
   * of the subscribers.
   */
  _version = 0
  /** The newest value, even if its delivery is still queued. Valid from version 1, if the hub remembers. */
  _value: unknown = undefined
  _ending: Ending | undefined = undefined
  /** Whether the hub is calling its subscribers. */
  _isBusy = false
  /** The queue of deliveries, by its first one. */
  _backlog: Delivery | undefined = undefined
  /**
   * Called as a value is stored. The first derived value that reads this hub sets it, unless the hub is derived
   * too.
   */
  _onChange?: ((hub: Hub) => void) | undefined
  /** The number of the last run of a `derive` function that read this hub. By it, that run skips a repeated read. */
  _readIn = -1
  override _owner: Owner | undefined = undefined

  _firstInput: Edge | undefined = undefined
  _marks: Edge | undefined = undefined
  _visit = 0

  // The constructor is written out, because the one that the compiler makes spreads its arguments, which is slow.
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
    // A delivery that is calling this sink still needs `_next`, to reach the other subscribers.
    if (!this._isBusy) sink._next = undefined
  }

  /** Takes in a new value, and returns the version to deliver it under. */
  abstract _store(value: unknown): number

  /** Gives one sink the remembered value, unless the sink has had it, and then the end, if there is one. */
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

  /** Makes the queued deliveries, up to the first that a batch holds back. A new subscriber gets its replay first. */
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

/** A hub that is no stream: it passes on what it receives or computes. */
export abstract class Relay extends Hub {
  _store(value: unknown): number {
    this._marks?._noteChange(this)
    this._onChange?.(this)
    if (this._remembers) this._value = value
    return ++this._version
  }

  /**
   * Stores a value, and delivers it at once. If another value is ahead, or a batch is open, the delivery is
   * queued.
   */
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

/** Runs an action after the values that are queued at a hub. */
export function afterBacklog(hub: Hub, action: () => void): void {
  hub._enqueue(Object.assign(new Delivery(hub, undefined), { _make: action }))
  hub._drain()
}

/** Gives the current value to each subscriber that has not had it, and then the end, if there is one. */
export const catchUpAll = (hub: Hub, ending?: Ending): void =>
  afterBacklog(hub, () => {
    for (let sink = hub._first; sink; sink = sink._next) hub._catchUp(sink, ending)
  })

/** Ends a hub for good. */
export const endHub = (hub: Hub, ending: Ending): void => catchUpAll(hub, (hub._ending = ending))
