import { catchUpAll } from '../kernel/delivery/hub'
import { type Ending, NOTHING, type Sink } from '../kernel/delivery/shapes'
import { COMPLETED } from '../kernel/delivery/sink'
import { atStart } from '../kernel/delivery/wiring'
import type { Job } from '../kernel/joins/job'
import { run, schedule, scheduler } from '../kernel/joins/scheduler'
import { isSettled } from '../kernel/joins/search'
import { SharedRun, type SharedSource } from '../kernel/runs/sharedRun'

/** The run of a `combineLatest`: it notes what its inputs send, and fires once they have settled. */
export class CombinedRun extends SharedRun implements Job {
  _isWaiting = false
  _isRunning = false
  _rank = 0
  _ranIn = scheduler._round
  _yieldedAt = 0

  readonly _latest: unknown[]
  /** Inputs that have yet to send a value. */
  _missing: number
  /** Whether `_latest` is newer than `_value`. */
  _hasChanged = true
  /** Whether a subscriber came while it was unsettled, and is owed its value. */
  _owesReplay = false

  constructor(
    emitter: SharedSource,
    /** Makes the value to send, which must be a copy. */
    readonly _combine: (latest: unknown[]) => unknown,
  ) {
    super(true, emitter)
    this._latest = emitter._sources.map(() => NOTHING)
    this._missing = this._latest.length
  }

  _open(): void {
    let open = this._missing
    this._listen((ending, input) => {
      const isEmpty = this._latest[input._key as number] === NOTHING
      if (ending._failed || isEmpty || !--open) this._finish(ending)
    })
    if (!open) this._finish(COMPLETED)
    atStart(() => (isSettled(this) ? run(this) : schedule(this)))
  }

  _join(sink: Sink): void {
    this._link(sink)
    atStart(() => {
      if (!this._isWaiting && isSettled(this)) return this._catchUp(sink)
      this._owesReplay = true
      schedule(this)
    })
  }

  _receive(value: unknown, input: Sink): void {
    const index = input._key as number
    if (this._missing > 0 && this._latest[index] === NOTHING) this._missing--
    this._latest[index] = value
    this._hasChanged = true
    schedule(this)
  }

  /** Lets go of the inputs now, and sends the end after the value that may still be due. */
  _finish(ending: Ending): void {
    this._ending = ending
    this._stop()
    schedule(this)
  }

  _run(): void {
    const ending = this._ending
    if (this._hasChanged === true && this._missing === 0 && this._first !== undefined && !ending?._failed) {
      this._hasChanged = this._owesReplay = false
      this._emit(this._combine(this._latest))
    }
    if (ending !== undefined || this._owesReplay === true) {
      this._owesReplay = false
      catchUpAll(this, ending)
    }
  }
}
