// The node that loads, for one key. A query has one for each key, and a plain resource for its input.
//
// Only `_reduce` writes its state, given an event (events.ts). The status follows from that state:
//
//   failed    the last load has failed, and no other is about to start
//   loading   there is no value, or a load that subscribers should know of is out or about to start
//   ready     otherwise
//
// A load starts in the entry's next job, if one is due, the entry has a subscriber, and no save blocks it.
import { broadcast } from '../../kernel/delivery/hub'
import { NOTHING, type Sink, Step } from '../../kernel/delivery/shapes'
import { isRunaway, Phase, turn } from '../../kernel/delivery/turn'
import { atStart } from '../../kernel/delivery/wiring'
import type { Job } from '../../kernel/joins/job'
import { run, schedule, scheduler } from '../../kernel/joins/scheduler'
import { LazyHub } from '../../kernel/runs/lazyHub'
import { grace, Grace, stopAtOnce } from '../../kernel/runs/lingering'
import type { InnerContext } from '../../pipe/inner'
import { tick } from '../../support/ticks'
import { type EntryEvent, On } from './events'
import { type Group, IDLE, type Overlay, type State } from './group'
import { Request } from './request'

/** Of the load that is due, is out, or has failed. */
export const enum LoadKind {
  /** A first load or a `reload`. `useResource` throws its failure. */
  Foreground,
  /** `useResource` goes on showing the old value if it fails. */
  Refresh,
  /** Starts an emitter again that was stopped after it had answered. The status stays `ready`. */
  Reconnect,
}

/** An object for each failure, since two may have the same error. */
export class Failure {
  readonly _at = tick()

  constructor(readonly _error: unknown) {}
}

export class Entry extends LazyHub implements Job {
  readonly _remembers = true
  declare _value: State

  _isWaiting = false
  _isRunning = false
  _rank = 0
  _ranIn = scheduler._round
  _yieldedAt = 0

  /** The server's value with its patches, and without optimistic changes. */
  _loaded: unknown = NOTHING
  /** The tick at which a load last answered. */
  _answeredAt = 0
  _isDue = true
  _loadKind = LoadKind.Foreground
  _request: Request | undefined = undefined
  _failure: Failure | undefined = undefined
  /** Whether the last load had sent a value, and had not ended, as with a socket. */
  _isLive = false
  /** The state that a server has rendered. */
  _initial = IDLE
  _stopTimer: ReturnType<typeof setTimeout> | undefined = undefined

  // What `brooklet/query` attaches.
  _layers: Overlay | undefined = undefined
  /** Each is called once, when the load that is due or out is over. */
  _onOver: (() => void)[] | undefined = undefined
  /** Puts the unchanged parts of the old value into an answer. */
  _reuse: ((old: unknown, answer: unknown) => unknown) | undefined = undefined
  /** On an entry that may be dropped: counts the pending changes and suspended renders that it is kept for. */
  _addKeeps?(count: number): void

  constructor(
    readonly _group: Group,
    readonly _key: unknown,
  ) {
    super()
    this._store(IDLE)
  }

  /** The entry that a resource stands for now. */
  _current(): Entry | undefined {
    return this
  }

  _hasValue(): boolean {
    return this._loaded !== NOTHING
  }

  /** Whether a load is out and has yet to answer. */
  _isInFlight(): boolean {
    return this._request?._hasAnswered === false
  }

  _isBlocked(): boolean {
    return !!this._layers?._isBlocking()
  }

  /** Whether the next job starts a load. */
  _isAboutToLoad(): boolean {
    return this._isDue && !!this._first && !this._isBlocked()
  }

  _awaitsAnswer(): boolean {
    return this._isInFlight() || this._isAboutToLoad()
  }

  /** The one way to change an entry. Users' code runs only once the state is whole, so it may call back in. */
  _handle(event: EntryEvent): void {
    const request = this._request
    this._reduce(event)
    const abandoned = request !== this._request && event._type !== On.Ended && request
    this._showState(event._type === On.Answered || event._type === On.Primed || event._type === On.Forgotten)
    if (!this._isRunning && this._isAboutToLoad()) schedule(this)
    const isOver = abandoned && event._type !== On.Primed
    if (this._onOver && (isOver || !this._awaitsAnswer()))
      for (const onOver of this._onOver.splice(0)) onOver()
    this._afterEvent(event)
    if (abandoned) stopAtOnce(() => abandoned._drop())
  }

  /** For a subclass's own effects. */
  _afterEvent(_event: EntryEvent): void {}

  _reduce(event: EntryEvent): void {
    switch (event._type) {
      case On.Wanted:
        if (this._failure) this._expire(this._loadKind === LoadKind.Refresh)
        break
      case On.Stopped:
        this._abort()
        break
      case On.Expired:
        this._expire(event._isRefresh)
        break
      case On.Started:
        this._request = event._request
        this._isDue = this._isLive = false
        break
      case On.Answered:
        this._takeAnswer(event._value)
        break
      case On.Ended:
        this._failure = event._ending._failed
          ? new Failure(event._ending._error)
          : this._isInFlight()
            ? new Failure(new Error('resource: the load completed without a value'))
            : undefined
        this._request = undefined
        this._isLive = false
        break
      case On.Primed:
        this._takePrimed(event._value, event._since, event._isPartial)
        break
      case On.Restored:
        this._take(event._value, 0)
        this._loadKind = LoadKind.Refresh
        break
      case On.Patched:
        this._loaded = event._value
        break
      case On.Changed:
        if (event._isNewWork && this._failure) this._expire(true)
        if (event._isNewWork) this._failure = undefined
        if (this._request && this._isBlocked()) this._expire(true)
        break
      case On.Rendered:
        this._initial = { status: 'ready', value: event._value }
        turn._writes++
        break
      case On.Forgotten:
      case On.Dropped:
        if (event._type === On.Forgotten) this._initial = IDLE
        this._layers?._forget(event._type === On.Forgotten ? event._until : Infinity)
        this._loaded = NOTHING
        this._failure = undefined
        this._isLive = false
        this._expire(false)
        turn._writes++
    }
    if (this._layers?._takeRefresh(!this._hasValue() && this._isInFlight())) this._expire(true)
    if (this._isAnnounced()) this._failure = undefined
  }

  _abort(): void {
    this._isDue ||= !!this._request
    this._request = undefined
  }

  _expire(isRefresh: boolean): void {
    this._request = undefined
    this._isDue = true
    this._loadKind = isRefresh ? LoadKind.Refresh : LoadKind.Foreground
  }

  _take(value: unknown, since: number, isAnswer?: boolean): void {
    this._loaded = this._layers ? this._layers._rebase(value, since, isAnswer) : value
  }

  _takeAnswer(answer: unknown): void {
    // A first load goes on during a save, but a further value of it may or may not contain the change.
    if (this._isBlocked()) return this._expire(true)
    const request = this._request!
    request._hasAnswered = this._isLive = true
    this._answeredAt = tick()
    this._loadKind = LoadKind.Reconnect
    this._take(this._reuse ? this._reuse(this._value.value, answer) : answer, request._startedAt, true)
  }

  _takePrimed(value: unknown, since: number, isPartial: boolean): void {
    const isOutdated =
      this._failure || (this._loadKind !== LoadKind.Reconnect && (this._isDue || this._request))
    const mustRefresh = isPartial && this._hasValue() && isOutdated
    if (!this._hasValue() && this._initial === IDLE) this._initial = { status: 'ready', value }
    // An emitter that has answered is not in flight: it goes on, or starts again for the next subscriber.
    if (!this._isLive) this._request = undefined
    this._take(value, since)
    this._isDue = false
    this._failure = undefined
    this._loadKind = LoadKind.Reconnect
    if (mustRefresh || (this._isLive && !this._request)) this._expire(true)
  }

  /** Whether a load that is due shows as `loading`. A refresh that nobody waits for leaves the state as it is. */
  _isAnnounced(): boolean {
    const isShown =
      this._loadKind === LoadKind.Foreground || (this._loadKind === LoadKind.Refresh && !!this._first)
    return this._isDue && isShown && !this._isBlocked()
  }

  _isLoading(): boolean {
    return this._isAnnounced() || (this._isInFlight() && this._loadKind !== LoadKind.Reconnect)
  }

  /** Stores the public state at once, and leaves its delivery to the job. A repeat is sent only with `isNews`. */
  _showState(isNews: boolean): void {
    const hasValue = this._hasValue()
    const status = this._isLoading() ? 'loading' : this._failure ? 'failed' : hasValue ? 'ready' : 'loading'
    const state: { status: string; error?: unknown; value?: unknown } = { status }
    if (status === 'failed') state.error = this._failure!._error
    if (hasValue) state.value = this._layers ? this._layers._shown() : this._loaded
    const last: typeof state = this._value
    if (
      !isNews &&
      status === last.status &&
      hasValue === 'value' in last &&
      Object.is(state.value, last.value)
    )
      return
    turn._writes++
    this._store(state)
    if (this._first && !this._isRunning) schedule(this)
  }

  override _attach(sink: Sink): void {
    if (sink._owner?._gates(this, sink)) return
    const isFirst = !this._first
    this._link(sink)
    atStart(() => {
      if (isFirst && this._first) {
        clearTimeout(this._stopTimer)
        // A derived value that is read in the middle of a batch may choose another entry by the end.
        const isTentative = turn._phase === Phase.Batching && sink._step === Step.Notify
        this._handle({ _type: On.Wanted })
        if (isTentative || this._isRunning) schedule(this)
        else run(this)
      }
      this._catchUp(sink)
    })
  }

  /** The job starts a load that is due, and then delivers. So a load that answers at once shows no `loading`. */
  _run(): void {
    let version
    this._isBusy = true
    try {
      if (this._isAboutToLoad() && !isRunaway()) this._start()
      broadcast(this._first, this._value, (version = this._version))
    } finally {
      this._isBusy = false
    }
    if ((version !== this._version || this._isAboutToLoad()) && !isRunaway()) schedule(this)
  }

  _callLoad(context: InnerContext): unknown {
    const load = this._group._load
    return load(this._key, context)
  }

  _start(): void {
    const request = new Request()
    this._handle({ _type: On.Started, _request: request })
    request._send(
      this,
      context => this._callLoad(context),
      value =>
        this._request !== request || isRunaway() || this._handle({ _type: On.Answered, _value: value }),
      ending => this._request === request && this._handle({ _type: On.Ended, _ending: ending }),
    )
  }

  /** A load outlives its last subscriber by a timer turn. */
  override _onDeserted(): void {
    clearTimeout(this._stopTimer)
    if (!(this._request || this._isInFlight()) || grace === Grace.Denied) return this._stop()
    this._stopTimer = setTimeout(() => stopAtOnce(() => this._stop()), 0)
    this._handle({ _type: On.Left })
  }

  _stop(): void {
    clearTimeout(this._stopTimer)
    this._handle({ _type: On.Stopped })
  }
}
