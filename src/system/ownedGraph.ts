// A graph that belongs to something which may be thrown away without notice, such as a React render.
//
//   paused ──prepare──► holding ──resume──► live ──pause──► paused       any ──dispose──► released
//
// While it is paused its own wiring works, and nothing outside refers to it or runs for it.
import { ProducerSource } from '../emitter/sources/create'
import { open } from '../emitter/subscribe'
import type { Hub } from '../kernel/delivery/hub'
import { type Builder, type Hold, type Owner, Sink, type Source, Step } from '../kernel/delivery/shapes'
import { close } from '../kernel/delivery/sink'
import { StreamHub } from '../kernel/delivery/streamHub'
import { inEvent, inTurn } from '../kernel/delivery/turn'
import { wire } from '../kernel/delivery/wiring'
import { stopAtOnce } from '../kernel/runs/lingering'
import { building } from '../kernel/runs/owner'
import { SharedSource } from '../kernel/runs/sharedRun'
import { outcomeOf } from '../state/derived/reads'
import { Gate, type Gated } from './gate'

export class OwnedGraph implements Owner, Builder, Gated {
  _isPaused = true
  _isReleased = false
  readonly _subscriptions: Sink[] = []
  readonly _openings = new Set<Gate>()
  _held: (() => void)[] | undefined = undefined
  /**
   * One function for each subscription that sends to the outside, which attaches it. Emptied by the first
   * `_prepare`.
   */
  readonly _outward: (() => void)[] = []
  /** Timers to set and answers to take when the graph resumes. */
  readonly _postponed: (() => void)[] = []
  /** The graph's own copies of shared emitters that are not running. It reads the copies while it is paused. */
  readonly _standIns = new Map<SharedSource, SharedSource>()
  /** The streams made by the build that is running. */
  readonly _newStreams: StreamHub[] = []

  /** Owns all that `build` makes. */
  _build<T>(build: () => T): T {
    try {
      return building(this, build)
    } catch (error) {
      stopAtOnce(() => this._dispose())
      throw error
    } finally {
      for (const stream of this._newStreams.splice(0)) stream._initial = stream._value
    }
  }

  _adopt(made: Source | Sink): void {
    made._owner = this
    if (made instanceof Sink) this._subscriptions.push(made)
    else if (made instanceof StreamHub) this._newStreams.push(made)
  }

  /** Owns one subscription, and nothing that its callbacks make. */
  _subscribe(source: Source, sink: Sink): void {
    this._adopt(sink)
    building(undefined, () => open(source, sink))
  }

  _connects(target: Source, source: Source, makeInput: (hold: Hold) => Sink): Sink | undefined {
    return target._owner === this ? undefined : this._sendOut(source, makeInput)
  }

  /** Makes a subscription that is attached only once the graph is prepared, and returns what stands for it. */
  _sendOut(source: Source, makeSink: (hold: Hold) => Sink): Sink {
    const handle = new Sink(Step.Pass)
    this._adopt(handle)
    this._outward.push(() => {
      if (!handle._step) return
      const sink = (handle._source = makeSink(action => (this._held ? this._held.push(action) : action())))
      sink._owner = this
      source._attach(sink)
    })
    return handle
  }

  _whenLive(action: () => void): void {
    if (this._isPaused) this._postponed.push(action)
    else action()
  }

  _gates(source: Source, sink: Sink): boolean {
    // A stream that has ended keeps no subscriber.
    if (source._owner === this || this._isReleased || (source instanceof StreamHub && source._ending))
      return false
    const gate = new Gate(this, source, sink)
    const run = source instanceof SharedSource ? source._current : undefined
    if (!this._isPaused || (this._held && sendsWithoutReplay(source))) gate._connect()
    else if (source instanceof SharedSource && !run) {
      if (!(source instanceof ProducerSource)) gate._connect(this._standInFor(source))
    } else if (!this._held) {
      if (source._remembers) gate._readOnce(() => outcomeOf(source as Hub))
      else if (run?._remembers && run._version) gate._readOnce(() => run._value)
    }
    return true
  }

  _standInFor(source: SharedSource): SharedSource {
    let standIn = this._standIns.get(source)
    if (!standIn) {
      standIn = building(this, () => new SharedSource(source._kind, source._sources, source._newRun))
      this._standIns.set(source, standIn)
    }
    return standIn
  }

  /**
   * Called just before the graph resumes. From now on it misses no publish, and holds each value until it has
   * resumed.
   */
  _prepare(): void {
    if (!this._isPaused) return
    this._held ??= []
    this._connectAll(gate => sendsWithoutReplay(gate._source))
  }

  /** Attaches the outward subscriptions and some gates as one graph, and then starts that. */
  _connectAll(isDue: (gate: Gate) => boolean): void {
    const attach = () => {
      for (const gate of [...this._openings]) if (!gate._link && isDue(gate)) gate._connect()
      for (const attachOutward of this._outward.splice(0)) attachOutward()
    }
    inEvent(wire, { _attach: attach }, undefined!)
  }

  _resume(): void {
    if (!this._isPaused) return
    const held = this._held ?? []
    this._held = undefined
    try {
      if (held.length) {
        // Connect state before events, since an event may be sampled with that state.
        this._connectAll(gate => gate._replays())
        inEvent(() => held.forEach(action => action()))
      }
    } finally {
      if (!this._isReleased) this._goLive()
    }
  }

  _goLive(): void {
    inEvent(() => {
      stopAtOnce(() => {
        for (const gate of this._openings) if (gate._isStandingIn) gate._disconnect()
        for (const standIn of this._standIns.values()) standIn._current?._stop()
        this._standIns.clear()
      })
      this._isPaused = false
      this._connectAll(() => true)
      for (const gate of this._openings) gate._expectNoReplay()
      for (const action of this._postponed.splice(0)) action()
    })
  }

  _pause(): void {
    if (this._isReleased) return
    this._isPaused = true
    inTurn(() => {
      for (const gate of this._openings) if (!gate._isStandingIn) gate._disconnect()
    })
  }

  /** Ends the graph's subscriptions. The emitters that it made go on working for anybody else who watches them. */
  _dispose(): void {
    if (this._isReleased) return
    this._isReleased = true
    this._held = undefined
    inTurn(() => {
      this._subscriptions.splice(0).forEach(close)
      if (this._isPaused) this._goLive()
    })
  }
}

/** Whether a source is sending already, and would not replay what a late subscriber has missed. */
function sendsWithoutReplay(source: Source): boolean {
  const hub = source instanceof SharedSource ? source._current : (source as Hub)
  return hub !== undefined && !hub._remembers && (hub === source || hub._first !== undefined)
}
