import type { Clock } from '../rig'

/** A timer that still runs so many frames after the last event of any diagram is taken to run for ever. */
const OVERTIME = 600_000

/** Plays the events of diagrams on a fake clock, frame by frame. */
export class Agenda {
  frame = 0
  /** What is due in this frame. A timer of 0 ms would not do: set inside another, it fires a frame later. */
  private readonly dueNow: (() => void)[] = []
  /** The frame of each of its own timers. */
  private readonly timers = new Map<ReturnType<typeof setTimeout>, number>()
  private readonly foreignTimers: number

  constructor(private readonly clock: Clock) {
    // Lets the shared sources of an earlier test stop, so that their timers are not counted.
    clock.advance(1)
    this.foreignTimers = clock.pending()
  }

  /** Returns what cancels it. */
  after(frames: number, action: () => void): () => void {
    let isCancelled = false
    if (frames <= 0) {
      this.dueNow.push(() => isCancelled || action())
      return () => (isCancelled = true)
    }
    const timer = setTimeout(() => this.timers.delete(timer) && action(), frames)
    this.timers.set(timer, this.frame + frames)
    return () => {
      clearTimeout(timer)
      this.timers.delete(timer)
    }
  }

  private finishFrame(): void {
    do {
      for (const action of this.dueNow.splice(0)) action()
      this.clock.advance(0)
    } while (this.dueNow.length)
  }

  /** Runs until nothing is left to happen. `isWanted` says whether timers of the code under test still matter. */
  play(lastExpected: number, isWanted: () => boolean): void {
    let deadline = lastExpected + OVERTIME
    for (this.finishFrame(); ; this.finishFrame()) {
      const hasOthers = this.clock.pending() > this.foreignTimers + this.timers.size
      if (!this.timers.size && !(hasOthers && isWanted())) return
      if (this.timers.size) deadline = Math.max(deadline, this.frame + OVERTIME)
      else if (this.frame > deadline)
        throw new Error(
          'marbles: a timer is still running ten minutes after the last event. End the subscription with a !',
        )
      // Another timer may fire in any frame, and subscribe to a diagram there.
      const frames = hasOthers ? 1 : Math.max(1, Math.min(...this.timers.values()) - this.frame)
      this.frame += frames
      this.clock.advance(frames)
    }
  }

  clear(): void {
    for (const timer of this.timers.keys()) clearTimeout(timer)
    // Gives shared sources their timer turn, so that they stop.
    this.clock.advance(1)
  }
}
