// One run for all subscribers, which outlives the last of them by a timer turn.
import { Run, Shared } from './run'
import type { Ending, Sink } from './sink'
import { expose, type Source } from './source'
import { inTurn, isRunaway, report } from './turn'
import type { Emitter } from './types'
import { atStart } from './wiring'

export const enum Memory {
  None,
  /** The last value, for as long as the run lasts. */
  Last,
  /** The last value, and the run never stops. */
  Forever,
}

const UNHEARD_LIMIT = 1000

/** While set, a run that loses its last subscriber stops at once. */
export let isStopping = false

/** Runs `stop`, and in the same turn stops all that it leaves unwatched. */
export function stopAtOnce(stop: () => void): void {
  inTurn(() => {
    const outer = isStopping
    isStopping = true
    try {
      stop()
    } finally {
      isStopping = outer
    }
  })
}

export class Sharing extends Run {
  _isStarting = true
  /** Values since the last subscriber left. */
  _unheard = 0
  _stopTimer: ReturnType<typeof setTimeout> | undefined = undefined

  constructor(
    owner: Shared,
    readonly _upstream: Source,
    readonly _memory: Memory,
  ) {
    super(_memory !== Memory.None, owner)
  }

  _open(): void {
    this._listen(this._upstream, ending => this._finish(ending))
    atStart(() => (this._isStarting = false))
  }

  _receive(value: unknown): void {
    if (this._isSendingInVain()) stopAtOnce(() => this._stop())
    else if (!isRunaway()) this._deliver(value, this._store(value))
  }

  /** A source that goes on sending with nobody there may never let the stop timer fire. */
  _isSendingInVain(): boolean {
    return (
      !this._first && this._memory !== Memory.Forever && (this._isStarting || ++this._unheard > UNHEARD_LIMIT)
    )
  }

  override _attach(sink: Sink): void {
    this._unheard = 0
    if (!this._ending) clearTimeout(this._stopTimer)
    super._attach(sink)
  }

  _finish(ending: Ending): void {
    // A kept run goes on by itself, and so nobody may be there to take its error.
    if (ending._failed && !this._first && this._memory === Memory.Forever) report(ending._error)
    if (ending._failed || !this._memory) this._stop()
    else this._stopLater()
    this._deliver(undefined, 0, (this._ending = ending))
  }

  override _onDeserted(): void {
    if (this._ending || this._owner._current !== this || this._memory === Memory.Forever) return
    // With a memory, the completion that follows a first value is worth waiting for.
    if (isStopping || (this._isStarting && !(this._memory && this._version))) this._stop()
    else this._stopLater()
  }

  _stopLater(): void {
    clearTimeout(this._stopTimer)
    if (this._memory !== Memory.Forever) this._stopTimer = setTimeout(() => stopAtOnce(() => this._stop()), 0)
  }

  override _stop(): void {
    clearTimeout(this._stopTimer)
    super._stop()
  }
}

export const sharing = <T>(upstream: Source, memory: Memory): Emitter<T> =>
  expose(new Shared(owner => new Sharing(owner, upstream, memory)))
