// The run of `share`, `remember` and `create`, which outlives its last subscriber by a timer turn.
import { endHub } from '../delivery/hub'
import type { Ending, Sink } from '../delivery/shapes'
import { inTurn, isRunaway, report } from '../delivery/turn'
import { atStart } from '../delivery/wiring'
import { shallow } from './shallow'
import { SharedRun, type SharedSource } from './sharedRun'

export const enum Memory {
  None,
  /** The last value, for as long as the run lasts. */
  Last,
  /** The last value, and the run never stops. */
  Forever,
}

/** What becomes of a run that has no subscriber. */
export const enum Grace {
  /** The run stops after a timer turn, unless a subscriber comes first. */
  Given,
  /** A run that loses its last subscriber now stops at once. */
  Denied,
  /** A new subscriber does not join a run that is waiting to stop, and starts a new one. */
  Withdrawn,
}

const UNHEARD_LIMIT = 1000

export let grace = Grace.Given

export function withGrace(next: Grace, action: () => void): void {
  const outer = grace
  grace = next
  try {
    action()
  } finally {
    grace = outer
  }
}

/** Runs `stop`, and in the same turn stops all that it leaves unwatched. */
export const stopAtOnce = (stop: () => void): void => inTurn(withGrace, Grace.Denied, stop)

export class LingeringRun extends SharedRun {
  _isStarting = true
  /** How many values have come since the last subscriber left. */
  _unheard = 0
  _stopTimer: ReturnType<typeof setTimeout> | undefined = undefined

  constructor(
    emitter: SharedSource,
    readonly _memory: Memory,
  ) {
    super(_memory !== Memory.None, emitter)
  }

  _open(): void {
    this._listen(ending => shallow(() => this._finish(ending), undefined))
    atStart(() => (this._isStarting = false))
  }

  override _admits(): boolean {
    if (grace !== Grace.Withdrawn || !this._isUnwanted() || this._ending) return true
    stopAtOnce(() => this._stop())
    return false
  }

  _join(sink: Sink): void {
    this._unheard = 0
    if (!this._ending) clearTimeout(this._stopTimer)
    this._link(sink)
    atStart(() => this._catchUp(sink, this._ending))
  }

  _receive(value: unknown): void {
    // A source that goes on sending with nobody there may never let the stop timer fire.
    const isInVain = this._isUnwanted() && (this._isStarting || ++this._unheard > UNHEARD_LIMIT)
    if (isInVain) stopAtOnce(() => this._stop())
    else if (!isRunaway()) this._emit(value)
  }

  _isUnwanted(): boolean {
    return !this._first && this._memory !== Memory.Forever
  }

  _finish(ending: Ending): void {
    // A run with `keep` goes on with no subscriber, so its error would otherwise be lost.
    if (ending._failed && !this._first && this._memory === Memory.Forever) report(ending._error)
    if (ending._failed || !this._memory) this._stop()
    else this._stopLater()
    endHub(this, ending)
  }

  override _onDeserted(): void {
    if (this._ending || this._emitter._current !== this || this._memory === Memory.Forever) return
    // A run that remembers waits even while it is starting, if it has a value: a completion may follow that value.
    if (grace === Grace.Denied || (this._isStarting && !(this._memory && this._version))) this._stop()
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
