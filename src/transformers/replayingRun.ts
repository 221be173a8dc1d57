import type { Ending, Sink } from '../kernel/delivery/shapes'
import { send } from '../kernel/delivery/sink'
import { LingeringRun, type Memory } from '../kernel/runs/lingering'
import type { SharedSource } from '../kernel/runs/sharedRun'

/** The run of a `remember` that replays more than one value. */
export class ReplayingRun extends LingeringRun {
  /** A ring, in which version 1 has the first place. */
  readonly _recent: unknown[] = []

  constructor(
    emitter: SharedSource,
    memory: Memory,
    readonly _count: number,
  ) {
    super(emitter, memory)
  }

  override _store(value: unknown): number {
    this._recent[this._version % this._count] = value
    return super._store(value)
  }

  override _catchUp(sink: Sink, ending?: Ending): void {
    const first = Math.max(sink._seen, this._version - this._count)
    const length = ending?._failed ? 0 : this._version - first
    const missed = Array.from({ length }, (_, at) => this._recent[(first + at) % this._count])
    const wasBusy = this._isBusy
    sink._seen = Math.max(sink._seen, this._version)
    // Busy, so that a value which the subscriber causes waits behind the replay.
    this._isBusy = true
    try {
      for (const value of missed) send(sink, value)
    } finally {
      this._isBusy = wasBusy
    }
    this._drain()
    super._catchUp(sink, ending)
  }
}
