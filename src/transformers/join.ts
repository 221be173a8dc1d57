import { Job, schedule } from '../emitter/jobs'
import { Run, type Shared } from '../emitter/run'
import { areSettled, forgetSettled } from '../emitter/settled'
import { COMPLETED, type Ending, failure, type GraphNode, type Sink } from '../emitter/sink'
import type { Source } from '../emitter/source'
import { atStart } from '../emitter/wiring'

/** Stands in for a value that has not come yet. */
export const NOTHING = {}

/** A running `combineLatest` or `derive`: it notes what its inputs send, and fires once they have settled. */
export abstract class Join extends Run {
  _job = new Job(this, () => this._fire())
  _latest: unknown[]
  /** Inputs that have yet to send a value. */
  _missing: number
  _hasChanged = true
  /** The newest version that every subscriber has had. */
  _served = 0

  constructor(
    owner: Shared,
    readonly _sources: Source[],
  ) {
    super(owner, true)
    this._latest = _sources.map(() => NOTHING)
    this._missing = _sources.length
  }

  /** Works out the value from `_latest`, and stores it if it is to be sent. */
  abstract _compute(): void

  /** What has to be settled for a new subscriber to get a value at once. */
  _waitsFor(): GraphNode {
    return this
  }

  _open(): void {
    const { _latest: latest, _job: job } = this
    let running = latest.length
    try {
      for (let index = 0; index < latest.length; index++) {
        this._listen(
          this._sources[index]!,
          value => {
            if (latest[index] === NOTHING) this._missing--
            latest[index] = value
            this._hasChanged = true
            schedule(job)
          },
          ending => {
            if (ending._failed || latest[index] === NOTHING || !--running) this._finish(ending)
          },
        )
      }
      if (!running) this._finish(COMPLETED)
    } catch (error) {
      // The stack is full. From here the error travels through the queue, which needs no stack.
      this._finish(failure(error))
    }
    this._whenSettled(() => this._fire(), true)
  }

  override _attach(sink: Sink): void {
    this._link(sink)
    this._whenSettled(isOutermost => this._replay(sink, isOutermost))
  }

  _replay(sink: Sink, _isOutermost: boolean): void {
    this._catchUp(sink)
  }

  /** At the start, runs `serve`, or else leaves the new subscriber to the queue. */
  _whenSettled(serve: (isOutermost: boolean) => void, isFirst?: boolean): void {
    forgetSettled()
    atStart(isOutermost => {
      if (isFirst) this._job._pending = false
      if (areSettled([this._waitsFor()], isOutermost)) return serve(isOutermost)
      this._served = 0
      schedule(this._job)
    })
  }

  /** Lets go of the inputs now, and sends the end after the value that may still be due. */
  _finish(ending: Ending): void {
    this._ending = ending
    this._stop()
    schedule(this._job)
  }

  _fire(): void {
    if (this._hasChanged && !this._missing && this._first && !this._ending?._failed) {
      this._hasChanged = false
      this._compute()
    }
    const ending = this._ending
    if (ending) this._deliver(undefined, 0, ending)
    else if (this._served < this._version) this._deliver(this._value, (this._served = this._version))
  }
}
