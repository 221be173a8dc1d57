// The check that a value which waits at completion is still sent.
import { complete, publish } from '../../index'
import type { Output, Rig, Subject } from './rig'
import { atEveryStep, type Fault, withRig } from './trial'

/** Lets time pass and the other input send, and returns the values that this brings out. */
function release(rig: Rig, output: Output, signal: boolean): string[] {
  const before = output.values.length
  rig.settle()
  if (signal) publish(rig.other, 0)
  rig.settle()
  return output.events.slice(before, output.values.length)
}

export function lossless(subject: Subject): Fault {
  const findLoss = (rig: Rig, steps: number, signal: boolean) => {
    const open = rig.watch()
    rig.play(steps)
    const waiting = release(rig, open, signal).at(-1)
    // An operator that sends again for the same cause is not sending a value that had waited.
    if (waiting === undefined || release(rig, open, signal).length) return
    return withRig(subject, other => {
      const completed = other.watch()
      other.play(steps)
      const before = completed.values.length
      complete(other.source)
      release(other, completed, signal)
      if (!completed.events.slice(before).includes(waiting))
        return `it dropped ${waiting}, which was waiting at completion`
    })
  }
  return [false, true]
    .map(signal => atEveryStep(subject, (rig, steps) => findLoss(rig, steps, signal)))
    .find(Boolean)
}
