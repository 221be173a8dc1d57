// The half of a derived value that is watched: its inputs' subscriptions, its job and its subscribers.
//
// It is computed of its own accord only while it is in demand. One that only a branch of a dynamic
// function reads just tells that reader to look, since the branch may no longer be taken.
import type { Hub } from '../kernel/hub'
import { closeInputs, Input } from '../kernel/input'
import { Relay } from '../kernel/relay'
import { type Job, run, schedule, scheduler } from '../kernel/scheduler'
import { isSettled } from '../kernel/search'
import { shallow } from '../kernel/shallow'
import { close, COMPLETED, type Ending, type Sink, Step } from '../kernel/sink'
import { NOTHING } from '../kernel/source'
import { isRunaway, turn } from '../kernel/turn'
import { atStart, wire } from '../kernel/wiring'
import { Cache, Formula, Inputs } from './formula'
import { isCycle, isReader, isSame, sendOutcome, Thrown } from './outcome'
import { endSubscribers } from './restartable'
import { suppose } from './suppose'

/** An input's key tells whether it adds to the demand of its source. */
export class Derived extends Formula implements Job {
  _isWaiting = false
  _isRunning = false
  _rank = 0
  _ranIn = scheduler._round
  _yieldedAt = 0

  /** Its subscribers that need every value. */
  _demand = 0
  /** Whether a subscriber came while it was unsettled, and is owed its value. */
  _owesReplay = false

  override _attach(sink: Sink): void {
    if (sink._owner?._gates(this, sink)) return
    const isFirst = this._first === undefined
    if (isFirst && this._inputs !== Inputs.Listed) this._refresh(false)
    this._link(sink)
    if (!isReader(sink)) this._demand++
    if (isFirst) this._attachInputs()
    else if (!isReader(sink) && this._demand === 1) passDemand(this)
    if (isFirst || !isReader(sink)) atStart(() => this._start(sink))
  }

  /** Makes its inputs those in `_reads`. New ones come first, so that what is among both keeps running. */
  _attachInputs(): void {
    let read = this._reads
    let input = this._firstInput
    for (; read && input?._source === read._source; read = read._next) input = input._nextInput
    const dropped = []
    for (; input; input = input._nextInput) dropped.push(input)
    if (this._inputs === Inputs.ChosenAnew) this._inputs = Inputs.Chosen
    for (; read; read = read._next) {
      if (isCycle(read._outcome)) continue
      input = new Input(this, false, Step.Feed, onInputEnd)
      read._source._attach(input)
      if (input._source === read._source) input._seen = read._source._version
    }
    dropped.forEach(close)
    passDemand(this)
    if (this._firstInput === undefined) schedule(this)
  }

  override _release(sink: Sink): void {
    super._release(sink)
    if (!isReader(sink) || sink._key) this._addDemand(-1)
  }

  _addDemand(change: number): void {
    const wasInDemand = this._demand > 0
    this._demand += change
    if (wasInDemand !== this._demand > 0 && this._first !== undefined) shallow(passDemand, this)
  }

  _stop(): void {
    closeInputs(this)
    if (this._cache === Cache.InStep) this._cache = Cache.Unsure
    this._value = NOTHING
    this._ending = this._revokeTrust = undefined
  }

  /** Gives a new subscriber the value. In the middle of a change, that may be ahead of the others. */
  _start(sink: Sink): void {
    const isOwed = () => sink._step && sink._seen === 0 && !isReader(sink)
    while (this._value === NOTHING && !this._isRunning && (this._isWaiting || isOwed()) && isSettled(this)) {
      run(this)
      if (!this._isWaiting) return
    }
    if (!isOwed()) return
    if (!this._isWaiting && this._value !== NOTHING && isSettled(this)) return this._catchUp(sink)
    this._owesReplay = true
    schedule(this)
    if (this._ending || !areFeedsSettled(this)) return
    const outcome = this._refresh(false)
    if (!sink._step) return
    const relay = new Relay(
      sink,
      outcome,
      (given, value) => isSame(given, value) || this._isRepeat(given, value),
    )
    this._link(relay)
    relay._seen = this._version
    this._demand++
    this._release(sink)
    sendOutcome(sink, outcome)
  }

  _receive(): void {
    if (this._cache === Cache.InStep) this._cache = Cache.Unsure
    schedule(this)
  }

  _onChosenAnew(): void {
    this._inputs = Inputs.ChosenAnew
    if (!this._isRunning) schedule(this)
  }

  _run(ahead?: Hub[]): void {
    if (this._first === undefined) return
    if (this._ending !== undefined) return endSubscribers(this, this._ending)
    if (!this._update(ahead)) return schedule(this)
    if (this._firstInput === undefined && !isCycle(this._reads?._outcome)) endSubscribers(this, COMPLETED)
  }

  /** Sends what has changed, unless new inputs turn out to be unsettled. Says whether it did. */
  _update(ahead: Hub[] | undefined): boolean {
    const isInDemand = this._demand > 0
    const chooses = this._inputs !== Inputs.Listed
    const sent = this._value
    const wasSent = this._outcome === sent
    // A job that waits alone has had no search, and `get` goes by the marks.
    if (chooses) isSettled(this)
    if (isInDemand && ahead === undefined) this._refresh(true)
    else if (isInDemand) {
      suppose(new Map(ahead!.map(hub => [hub, hub._backlog!._valueBefore])), () => this._refresh(true))
    }
    if (this._inputs === Inputs.ChosenAnew) wire({ _attach: () => this._attachInputs() }, undefined!)
    if (chooses && this._firstInput && (this._isWaiting || (!ahead && !isSettled(this))) && !isRunaway())
      return false

    if (chooses && isInDemand && !ahead) this._refresh(true)
    if (!isInDemand) this._emit(NOTHING)
    else if (isSame(this._outcome, sent)) this._payReplays()
    // An outcome that was read in between may hide that this one is a repeat.
    else if (!wasSent && this._isRepeat(sent, this._outcome)) {
      this._outcome = sent
      this._payReplays()
    } else {
      this._owesReplay = false
      this._emit(this._outcome)
    }
    return true
  }

  _payReplays(): void {
    if (this._owesReplay === false) return
    this._owesReplay = false
    for (let sink = this._first; sink; sink = sink._next) {
      if (sink instanceof Relay && sink._given !== NOTHING) sink._seen = 0
      this._catchUp(sink)
    }
  }

  override _broadcast(outcome: unknown, version: number): void {
    if (!(outcome instanceof Thrown)) return super._broadcast(outcome, version)
    for (let sink = this._first; sink; sink = sink._next) {
      if (sink._seen >= version) continue
      sink._seen = version
      sendOutcome(sink, outcome)
    }
  }

  override _catchUp(sink: Sink): void {
    if (this._value === NOTHING || sink._seen >= this._version) return
    if (!(this._value instanceof Thrown)) return super._catchUp(sink)
    sink._seen = this._version
    sendOutcome(sink, this._value)
  }

  /** After `reset`, an input's changes reach no subscriber, and still count for `getValue`. */
  _mute(input: Sink): void {
    input._step = Step.Call
    input._callback = () => {
      const readers = new Set<Derived>([this])
      for (const reader of readers) {
        if (reader._cache === Cache.InStep) reader._cache = Cache.Unsure
        for (let sink = reader._first; sink; sink = sink._next)
          if (isReader(sink)) readers.add(sink._node as Derived)
      }
    }
  }
}

function onInputEnd(ending: Ending, input: Sink): void {
  const derived = (input as Input)._node as Derived
  if (ending._failed) derived._ending ??= ending
  derived._revokeTrust?.(derived)
  if (ending._failed || derived._firstInput === undefined) derived._receive()
}

/** A dynamic function is sure to read only its first input again. */
function passDemand(derived: Derived): void {
  for (let input = derived._firstInput; input !== undefined; input = input._nextInput) {
    const isDemanded =
      derived._demand > 0 && (derived._inputs === Inputs.Listed || input === derived._firstInput)
    if (input._key === isDemanded || !(input._source instanceof Derived)) continue
    input._key = isDemanded
    input._source._addDemand(isDemanded ? 1 : -1)
  }
}

/** The answers of `areFeedsSettled`, which hold until the next write. */
let feeds: { _at: number; _answers: WeakMap<Hub, boolean> } | undefined

/** Whether the streams beneath a value hold one state: no connection into them has a change on its way. */
function areFeedsSettled(hub: Hub): boolean {
  if (!(hub instanceof Derived) || hub._staleInputs === undefined) return isSettled(hub)
  if (feeds?._at !== turn._writes) feeds = { _at: turn._writes, _answers: new WeakMap() }
  const answers = feeds._answers
  if (!answers.has(hub)) {
    let read = hub._reads
    answers.set(hub, true)
    while (read && areFeedsSettled(read._source)) read = read._next
    answers.set(hub, !read)
  }
  return answers.get(hub)!
}
