// The half of a derived value that is watched: its inputs' subscriptions, its job and its subscribers.
//
// A derived value with subscribers is a job. If only other derived values read it, it just tells them to check, and
// is computed when they ask, as it may be on a branch that is no longer taken. timely.ts has the exceptions.
import { catchUpAll } from '../../kernel/delivery/hub'
import { type EndHandler, NOTHING, type Sink, Step } from '../../kernel/delivery/shapes'
import { COMPLETED } from '../../kernel/delivery/sink'
import { turn } from '../../kernel/delivery/turn'
import { atStart, wire } from '../../kernel/delivery/wiring'
import { Input } from '../../kernel/joins/input'
import type { InPast, Job } from '../../kernel/joins/job'
import { run, schedule, scheduler } from '../../kernel/joins/scheduler'
import { isSettled } from '../../kernel/joins/search'
import { endSubscribers } from '../restartable'
import { Cache, markUnsure, markReadersUnsure, Formula } from './formula'
import { closeReads, type Read } from './reads'
import { isCycle, isSame, sendOutcome, Thrown } from './outcome'
import { areFeedsSettled, countFollowed, deservesJob, followed, hasManyReaders, isWanted } from './timely'

/** An input's key is its `Read`. */
export class Derived extends Formula implements Job {
  _isWaiting = false
  _isRunning = false
  _rank = 0
  _ranIn = scheduler._round
  _yieldedAt = 0

  /**
   * Subscribers who came while a change was on its way, each with the value that it was given then. Set until the
   * job runs.
   */
  _newcomers: Map<Sink, unknown> | undefined = undefined

  override _attach(sink: Sink): void {
    if (sink._owner?._gates(this, sink)) return
    const isFirst = this._first === undefined
    if (isFirst && this._chooses) this._refresh()
    this._link(sink)
    const isSubscriber = sink._step !== Step.Notify
    if (isSubscriber) this._subscribers++
    if (isFirst) this._attachInputs()
    if (isSubscriber) atStart(() => this._start(sink))
    else if (this._firstInput === undefined) atStart(() => this._checkEnd())
  }

  _attachInputs(): void {
    for (let read = this._reads; read !== undefined && this._first !== undefined; read = read._next) {
      if (read._input === undefined && !isCycle(read._outcome)) read._source._attach(this._inputFor(read))
    }
  }

  _inputFor(read: Read): Input {
    // A derived source needs no hook: its readers are marked unsure together with it, and not when it sends.
    if ((read._source as Derived)._cache === undefined) read._source._onChange = markReadersUnsure
    const input = (read._input = new Input(this, read, Step.Notify, onInputEnd))
    // A derived value reads its inputs for itself, and so needs no replay.
    input._seen = read._source._version
    return input
  }

  _follow(read: Read): void {
    if (turn._inPresent) return turn._inPresent(this._follow.bind(this, read))
    const source = read._source as Derived
    if (source._cache === Cache.Filling) return
    wire(source, this._inputFor(read))
    countFollowed(source)
  }

  _unfollow(reads: Read): void {
    if (turn._inPresent) return turn._inPresent(this._unfollow.bind(this, reads))
    // Unless this is the job's own run, a change may still be on its way through the dropped inputs alone. Act on
    // it now, as it will not arrive.
    const isOwnJob = this._isRunning && !this._isBusy
    if (!isOwnJob && !isSettled(this)) this._receive()
    closeReads(reads)
  }

  override _release(sink: Sink): void {
    if ((sink._node as Derived | undefined)?._cache === undefined) this._subscribers--
    super._release(sink)
  }

  _stop(): void {
    if (this._cache > Cache.Unsure) this._cache = Cache.Unsure
    this._value = NOTHING
    this._ending = this._newcomers = undefined
    closeReads(this._reads)
  }

  /**
   * Gives a new subscriber the value. In the middle of a change, it may get the new value before the other
   * subscribers do.
   */
  _start(sink: Sink): void {
    while (sink._step && sink._seen === 0 && isSettled(this)) {
      // The derived values that read this one have the outcome already. Sending it would make each check all its
      // inputs.
      if (this._value === NOTHING && this._cache === Cache.Current && !this._isWaiting)
        this._value = this._outcome
      // If nothing has been sent yet, there is nobody whom this run would be too early for.
      if (this._value === NOTHING && !this._isRunning) run(this)
      else if (this._isWaiting || this._isRunning) break
      else return this._catchUp(sink)
    }
    if (!sink._step || sink._seen > 0) return
    const outcome = !this._ending && areFeedsSettled(this) ? this._refresh() : NOTHING
    // Check again, as the function may just have chosen other inputs.
    const given = areFeedsSettled(this) ? outcome : NOTHING
    ;(this._newcomers ??= new Map()).set(sink, given)
    schedule(this)
    if (given === NOTHING) return
    sink._seen = this._version
    sendOutcome(sink, given)
  }

  /** Called when an input may have changed. */
  _receive(): void {
    const cache = this._cache
    if (this._subscribers > 0 || (cache !== Cache.Told && deservesJob(this))) {
      // Mark the readers unsure too: the next write stops at this node, and would not reach them.
      if (cache === Cache.Current) markUnsure(this)
      schedule(this)
    } else if (cache !== Cache.Told) {
      if (cache > Cache.Filling) this._cache = Cache.Told
      this._tellReaders()
    }
  }

  _tellReaders(): void {
    this._value = NOTHING
    for (let sink = this._first; sink !== undefined; sink = sink._next) (sink._node as Derived)._receive()
  }

  _run(inPast?: InPast): void {
    if (this._subscribers === 0 && !(hasManyReaders(this) && isWanted(this))) this._tellReaders()
    else if (this._ending === undefined) {
      const sent = this._value
      const followedBefore = followed
      const wasSent = this._outcome === sent
      const outcome = inPast === undefined ? this._refresh() : inPast(this._refresh.bind(this))
      // A change may still be on its way to a new input.
      if (followed !== followedBefore && (this._isWaiting || !isSettled(this))) return schedule(this)
      // An outcome that was read in between may hide that this one is a repeat.
      if (!wasSent && !isSame(sent, outcome) && this._isRepeat(sent, outcome)) this._outcome = sent
      if (this._newcomers !== undefined || !isSame(this._outcome, this._value)) this._send(this._outcome)
    }
    this._checkEnd()
  }

  _send(outcome: unknown): void {
    const newcomers = this._newcomers
    const hasChanged = !isSame(outcome, this._value)
    if (newcomers !== undefined) this._admit(newcomers, outcome, this._version + (hasChanged ? 1 : 0))
    if (!hasChanged) return newcomers && catchUpAll(this)
    if (!(outcome instanceof Thrown)) return this._emit(outcome)
    this._store(outcome)
    catchUpAll(this)
  }

  /**
   * A new subscriber that was already given this outcome counts as having had its version. The others will be sent
   * it.
   */
  _admit(newcomers: Map<Sink, unknown>, outcome: unknown, version: number): void {
    this._newcomers = undefined
    for (const [sink, given] of newcomers) {
      if (given !== NOTHING)
        sink._seen = isSame(given, outcome) || this._isRepeat(given, outcome) ? version : 0
    }
  }

  /** A derived value fails when any input fails, and completes when all have completed. */
  _checkEnd(): void {
    if (this._ending !== undefined || (this._firstInput === undefined && !isCycle(this._reads?._outcome))) {
      endSubscribers(this, this._ending ?? COMPLETED)
    }
  }

  override _catchUp(sink: Sink): void {
    if (!(this._value instanceof Thrown)) return this._value === NOTHING ? undefined : super._catchUp(sink)
    if (sink._seen >= this._version) return
    sink._seen = this._version
    sendOutcome(sink, this._value)
  }
}

const onInputEnd: EndHandler = /* @__PURE__ */ Object.assign<EndHandler, Pick<EndHandler, '_onThrow'>>(
  (ending, input) => {
    const derived = input._node as Derived
    if (ending._failed) derived._ending ??= ending
    else if (derived._firstInput !== undefined) return
    if (derived._subscribers > 0) derived._receive()
    else {
      derived._tellReaders()
      derived._checkEnd()
    }
  },
  { _onThrow: (_error, input) => (input._node as Derived)._receive() },
)
