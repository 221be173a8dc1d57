// The calls under one key, which are sent one at a time, each after it has been stored.
import { safely } from '../../kernel/delivery/safely'
import { onFocusOrOnline } from '../../query/cache/focusOrOnline'
import { type Definition, newId } from '../../query/changes/call'
import type { Revision } from '../../state/derived/revision'
import type { Message } from '../../state/persist/tabs'
import type { Entry } from '../../state/resource/entry'
import { On } from '../../state/resource/events'
import { afterThisTask } from '../../support/afterThisTask'
import type { Place } from '../place'
import type { Session } from '../sessions'
import { MOST_CALLS } from './journal'
import { Journals, type Sender } from './journals'
import { pauseAfter } from './pause'
import { type CallQueue, QueuedCall } from './queuedCall'
import { inputOf, inputText, type StoredCall } from './storedCall'
import type { FailedCall, OutboxOptions } from './types'

/** What the sessions of one outbox share. */
export interface OutboxHost {
  readonly _mutations: Map<string, Definition>
  readonly _options: OutboxOptions
  /** Advances when either list changes. */
  readonly _revision: Revision
  _onKey(): void
}

export class OutboxSession implements Session, Sender, CallQueue {
  readonly _journals: Journals
  _calls = new Set<QueuedCall>()
  readonly _failed = new Map<StoredCall, FailedCall>()
  /** The call that is being stored or sent, or whose next attempt the queue is waiting for. */
  _current: QueuedCall | undefined = undefined
  _cancelPause: (() => void) | undefined = undefined
  /** Set once the calls of closed tabs have been looked for. Nothing is sent before that. */
  _isReady = false
  _isOpen = false
  _lastOrder = 0
  /** The targets of calls that are over, whose refresh may be waiting for the calls that follow. */
  readonly _toRefresh = new Set<Entry>()
  _stopListening: (() => void) | undefined = undefined

  constructor(
    readonly _place: Place,
    readonly _host: OutboxHost,
  ) {
    this._journals = new Journals(_place, this)
  }

  _open(onRead: () => void): void {
    this._isOpen = true
    this._stopListening = onFocusOrOnline(() => this._journals._lookAgain())
    this._journals._open(onRead)
  }

  _isFlowing(): boolean {
    return this._isReady && this._isOpen && !this._cancelPause
  }

  _onCallChange(): void {
    this._host._revision._advance()
  }

  /** By the clock, so that the calls of several closed tabs have an order too. */
  _nextOrder(): number {
    return (this._lastOrder = Math.max(this._lastOrder + 1, Date.now() * 1000))
  }

  _accept(name: string, definition: Definition, input: unknown): QueuedCall {
    if (this._calls.size + this._failed.size >= MOST_CALLS)
      throw new RangeError(
        `outbox: expected at most ${MOST_CALLS} calls in the queue, got one more of ${name}`,
      )
    const stored = { id: newId(), name, order: this._nextOrder(), input: inputText(this._place, name, input) }
    const call = new QueuedCall(this, stored, name, definition, () => inputOf(this._place, stored)._value)
    this._enqueue(call, true)
    this._proceed()
    return call
  }

  _enqueue(call: QueuedCall, needsStoring: boolean): void {
    call._show(() => {
      this._calls.add(call)
      if (needsStoring) this._journals._put(call._stored)
    })
  }

  /** Queues a stored call, or else lists it as failed. */
  _revive(stored: StoredCall, needsStoring: boolean): void {
    try {
      const { name } = this._migrated(stored)
      const definition = this._host._mutations.get(name)
      if (!definition) throw new RangeError(`outbox: expected the name of a mutation, got "${name}"`)
      this._enqueue(
        new QueuedCall(this, stored, name, definition, () => this._migrated(stored).input),
        needsStoring,
      )
    } catch (error) {
      // The error is not stored, so that a release which can send the call does.
      this._listAsFailed(stored, error)
    }
  }

  _migrated(stored: StoredCall): { name: string; input: unknown } {
    const { _value: input, _version: version } = inputOf(this._place, stored)
    const { migrate } = this._host._options
    if (version === this._place._version) return { name: stored.name, input }
    if (!migrate || version > this._place._version)
      throw new RangeError(
        `outbox: expected version ${this._place._version} of ${stored.name}, got ${version}, and no migrate`,
      )
    const call = migrate({ name: stored.name, input }, version)
    if (typeof call?.name !== 'string') throw new TypeError('outbox: expected { name, input } from migrate')
    return call
  }

  _listAsFailed(stored: StoredCall, error: unknown): void {
    const failed: FailedCall = {
      id: stored.id,
      ...this._readable(stored),
      error,
      retry: () => this._leaveFailed(stored, failed, () => this._retry(stored)),
      discard: () => this._leaveFailed(stored, failed, () => this._journals._remove(stored)),
    }
    this._failed.set(stored, failed)
    this._journals._inherited.delete(stored)
    this._onCallChange()
  }

  /** As much of a call as this release can make out. */
  _readable(stored: StoredCall): { name: string; input: unknown } {
    for (const read of [
      () => this._migrated(stored),
      () => ({ name: stored.name, input: inputOf(this._place, stored)._value }),
    ]) {
      try {
        const { name, input } = read()
        return { name, input }
      } catch {
        // The next way needs less.
      }
    }
    return { name: stored.name, input: stored.input }
  }

  _leaveFailed(stored: StoredCall, failed: FailedCall, then: () => void): void {
    this._host._onKey()
    if (this._failed.get(stored) !== failed) return
    safely(() => {
      this._failed.delete(stored)
      this._onCallChange()
      then()
    })
    this._proceed()
  }

  _retry(stored: StoredCall): void {
    delete stored.error
    stored.order = this._nextOrder()
    this._revive(stored, true)
  }

  _adopt(calls: StoredCall[]): void {
    this._host._onKey()
    if (!this._isOpen) return
    // The calls that were made before the first look go behind those that it found.
    const early = this._isReady || !calls.length ? [] : [...this._calls]
    safely(() => {
      for (const call of early) this._calls.delete(call)
      for (const stored of calls) {
        this._lastOrder = Math.max(this._lastOrder, stored.order)
        if ('error' in stored) this._listAsFailed(stored, stored.error)
        else this._revive(stored, false)
      }
      for (const call of early.filter(each => !each._isOver)) {
        this._calls.add(call)
        call._stored.order = this._nextOrder()
        this._journals._put(call._stored)
        call._moveToTop()
        call._update('call')
      }
      this._isReady = true
    })
    this._proceed()
  }

  /** Stores what has changed, and then sends the next call, unless one is out or the queue is paused. */
  _proceed(): void {
    if (!this._isOpen) return
    const [next] = this._isReady && !this._current ? this._calls : []
    this._current ??= next
    this._journals._flush(next && (() => this._send(next)))
    if (!this._calls.size) this._toRefresh.clear()
  }

  _send(call: QueuedCall): void {
    this._host._onKey()
    if (call._isOver) return
    safely(() => {
      call._lastFailure = undefined
      call._setSending(true)
      call._update('call')
    })
    if (call._isOver) return
    call._attempt(
      call._copyInput,
      outcome => this._end(call, () => this._journals._remove(call._stored), true, outcome),
      error => this._onFailure(call, error),
    )
  }

  _onFailure(call: QueuedCall, error: unknown): void {
    const refuse = () => {
      const keep = () => {
        call._stored.error = error
        this._journals._put(call._stored)
        this._listAsFailed(call._stored, error)
      }
      this._end(call, keep, false, error)
    }
    const onPauseOver = (isGivenUp: boolean) => {
      this._cancelPause = undefined
      if (isGivenUp) return refuse()
      this._journals._mend(call._stored)
      if (this._journals._hasLookFailed) this._journals._lookAgain()
      this._journals._flush(() => this._send(call))
    }
    try {
      this._cancelPause = pauseAfter(this._host._options.retry ?? {}, call._attempts, error, onPauseOver)
    } catch (thrown) {
      this._place._tell(thrown)
    }
    if (!this._cancelPause) return refuse()
    safely(() => {
      call._lastFailure = { error }
      call._setSending(false)
      call._update('retry')
      for (const entry of this._toRefresh) entry._handle({ _type: On.Changed, _reason: 'retry' })
      this._toRefresh.clear()
    })
  }

  _takeOut(call: QueuedCall): void {
    this._calls.delete(call)
    for (const [entry] of call._layers) this._toRefresh.add(entry)
    if (call !== this._current) return
    this._cancelPause?.()
    this._current = this._cancelPause = undefined
  }

  _end(call: QueuedCall, updateStorage: () => void, isSaved: boolean, result: unknown): void {
    safely(() => {
      this._takeOut(call)
      updateStorage()
      call._finish(isSaved, result)
    })
    this._proceed()
  }

  _discard(call: QueuedCall): void {
    this._takeOut(call)
    this._journals._remove(call._stored)
    call._cancel('outbox: the call was discarded')
    this._journals._flush()
    // After this task, or else discarding a list of calls would send each just before its turn.
    afterThisTask(() => this._proceed())
  }

  /** Takes all calls off the screen. The newest goes first, so that no change has to run again. */
  _cancelAll(message: string): void {
    const calls = [...this._calls].reverse()
    safely(() => {
      for (const call of calls) this._takeOut(call)
      this._failed.clear()
      this._onCallChange()
      for (const call of calls) call._cancel(message)
    })
  }

  _discardAll(): void {
    for (const call of this._calls) this._journals._remove(call._stored)
    for (const stored of this._failed.keys()) this._journals._remove(stored)
    this._cancelAll('outbox: the call was discarded')
    this._journals._flush()
  }

  _close(): void {
    this._isOpen = false
    this._stopListening?.()
    this._journals._close()
    this._cancelAll('outbox: the key has changed or the outbox has stopped. The call stays stored')
  }

  _clear(onDone: () => void): void {
    this._discardAll()
    this._journals._erase(onDone)
  }

  _onStorage(changedKey: string | null | undefined): void {
    this._journals._onStorage(changedKey)
  }

  _onMessage(message: Message): void {
    this._journals._onMessage(message)
  }

  /** Each call is written as it is made, so nothing waits for this. */
  _onLeaving(): void {}
}
