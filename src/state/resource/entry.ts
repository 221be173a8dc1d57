// The node that loads, for one key. A query has one for each key, and a plain resource for its input.
//
//   status    stale  load      means                     is left by
//   loading   yes    none      idle                      a watcher, who starts the load
//   loading   no     running   waiting for an answer     a value (ready), a failure (failed), or an abort
//   ready     no     running   live: more may come       completion, a failure (failed), or an abort
//   ready     no     none      answered                  `_expire`
//   ready     yes    none      out of date, unwatched    a watcher, who starts the load
//   failed    no     none      failed                    `_expire`, or the next first watcher
//
// An abort makes it stale. What is stale and watched loads in the entry's next job, unless a layer holds it.
import { broadcast } from '../../kernel/delivery/hub'
import { type Ending, NOTHING, type Sink, Step } from '../../kernel/delivery/shapes'
import { failure } from '../../kernel/delivery/sink'
import { isRunaway, Phase, turn } from '../../kernel/delivery/turn'
import { atStart, wire } from '../../kernel/delivery/wiring'
import { Input } from '../../kernel/joins/input'
import type { Job } from '../../kernel/joins/job'
import { run, schedule, scheduler } from '../../kernel/joins/scheduler'
import { LazyHub } from '../../kernel/runs/lazyHub'
import { grace, Grace, stopAtOnce } from '../../kernel/runs/lingering'
import { Inner, type Projection, toInput } from '../../pipe/operators/inner'
import type { ResourceState } from './types'

export type State = ResourceState<unknown>
export type Load = Projection<unknown, unknown>

/** Optimistic changes over the loaded value: see query/layers.ts. */
export interface Overlay {
  /** The loaded value with the changes applied. */
  readonly _shown: unknown
  /** How many works are under way. Nothing loads until none is. */
  readonly _pending: number
}

/** One object for all, by which `useValue` can tell that a resource has started over. */
export const IDLE: State = { status: 'loading' }

export class Entry extends LazyHub implements Job {
  readonly _remembers = true
  declare _value: State
  /** What a server will have rendered. */
  _initial = IDLE

  _isWaiting = false
  _isRunning = false
  _rank = 0
  _ranIn = scheduler._round
  _yieldedAt = 0

  /** The last answer, without layers. */
  _loaded: unknown = NOTHING
  _isStale = true
  /** Whether the load that is due, runs or has failed is one in the background. */
  _isRefresh = false
  _running: Inner | undefined = undefined
  /** Whether its last load had sent a value, and had not ended. */
  _isLive = false
  _stopTimer: ReturnType<typeof setTimeout> | undefined = undefined

  // What `brooklet/query` attaches.
  _layers: Overlay | undefined = undefined
  /** Called once, at the next value, failure or abort. */
  _onOver: (() => void) | undefined = undefined
  /** Puts the unchanged parts of the old value into an answer. */
  _reuse: ((old: unknown, answer: unknown) => unknown) | undefined = undefined
  /** On an entry that may be dropped: keeps it until a promise settles. */
  _keepUntil?(over: PromiseLike<unknown>): void

  constructor(
    readonly _load: Load,
    readonly _key: unknown,
  ) {
    super()
    this._store(IDLE)
  }

  /** The entry that a resource stands for now. */
  _current(): Entry | undefined {
    return this
  }

  override _attach(sink: Sink): void {
    if (sink._owner?._gates(this, sink)) return
    const isFirst = !this._first
    this._link(sink)
    atStart(() => {
      if (isFirst && this._first) {
        this._onWatched()
        // A derived value that is read in the middle of a batch may choose another entry by the end.
        const isTentative = turn._phase === Phase.Batching && sink._step === Step.Notify
        if (isTentative || this._isRunning) schedule(this)
        else run(this)
      }
      this._catchUp(sink)
    })
  }

  _onWatched(): void {
    clearTimeout(this._stopTimer)
    this._want()
  }

  /** Somebody needs its value: what has failed or is out of date loads again. */
  _want(): void {
    if (this._value.status === 'failed' || (this._isStale && this._isRefresh)) this._expire(this._isRefresh)
  }

  /** Makes it load again, now or when it is next watched. A load in flight is not trusted. */
  _expire(isRefresh: boolean): void {
    if (this._running) this._abort()
    this._isStale = true
    this._isRefresh = isRefresh
    if (this._layers?._pending) return
    if (this._value.status !== 'loading' && (this._first || !isRefresh)) this._show('loading')
    else if (!this._first) this._rest()
    if (this._first) schedule(this)
  }

  /** Its job: starts a load that is due, and then delivers. So a load that answers at once shows no `loading`. */
  _run(): void {
    let version
    this._isBusy = true
    try {
      if (this._isStale && this._first && !this._layers?._pending && !isRunaway()) this._start()
      broadcast(this._first, this._value, (version = this._version))
    } finally {
      this._isBusy = false
    }
    if (version !== this._version && !isRunaway()) schedule(this)
  }

  _start(): void {
    const inner = (this._running = new Inner())
    const onValue = (value: unknown) => {
      this._isLive = true
      if (!isRunaway()) this._answer(this._reuse ? this._reuse(this._value.value, value) : value)
    }
    const onEnd = ({ _failed: hasFailed, _error: error }: Ending) => {
      if (this._running !== inner) return
      const hasAnswered = this._isLive
      this._running = undefined
      this._isLive = false
      if (hasAnswered && !hasFailed) return
      this._show('failed', hasFailed ? error : new Error('resource: the load completed without a value'))
      this._over()
    }
    this._isStale = this._isLive = false
    try {
      const source = toInput('resource', this._load(this._key, inner._context()))
      // The load itself may have expired or primed it.
      if (this._running === inner)
        wire(source, (inner._input = new Input(this, source, Step.Call, onEnd, onValue)))
    } catch (error) {
      onEnd(failure(error))
    }
  }

  _answer(value: unknown): void {
    this._loaded = value
    this._layers = undefined
    this._isStale = this._isRefresh = false
    this._show('ready')
    this._over()
  }

  /** Stores the state at once, and leaves its delivery to the job. */
  _show(status: State['status'], error?: unknown): void {
    const state: { status: string; error?: unknown; value?: unknown } = { status }
    if (status === 'failed') state.error = error
    if (this._loaded !== NOTHING) state.value = this._layers ? this._layers._shown : this._loaded
    turn._writes++
    this._store(state)
    if (this._first && !this._isRunning) schedule(this)
  }

  _over(): void {
    const onOver = this._onOver
    this._onOver = undefined
    onOver?.()
  }

  _abort(): void {
    const running = this._running
    this._running = undefined
    this._isStale ||= !!running
    this._over()
    if (running) stopAtOnce(() => running._drop())
  }

  /** A refresh that nobody carries on leaves the old value as it was. */
  _rest(): void {
    if (this._isRefresh && this._loaded !== NOTHING && this._value.status === 'loading') this._show('ready')
  }

  /** A load outlives its last watcher by a timer turn. */
  override _onDeserted(): void {
    clearTimeout(this._stopTimer)
    if (!this._running || grace === Grace.Denied) this._stop()
    else this._stopTimer = setTimeout(() => stopAtOnce(() => this._stop()), 0)
  }

  _stop(): void {
    clearTimeout(this._stopTimer)
    this._rest()
    this._abort()
  }
}
