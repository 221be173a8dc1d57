// The runs in a loop keep each other subscribed, so counting subscribers would never stop them.
import { type Run, setOnLeave } from '../emitter/run'
import { isStopping, Memory, Sharing, stopAtOnce } from '../emitter/sharing'

/** Returns `start` and all the runs that it feeds, if no value of theirs gets out to a subscriber. */
export function findUnwatched(start: Run): Set<Run> | undefined {
  const runs = new Set([start])
  for (const run of runs) {
    if (run instanceof Sharing && run._memory === Memory.Forever) return
    for (let link = run._first; link; link = link._next) {
      let last = link
      while (last._downstream) last = last._downstream
      if (!last._state) return
      runs.add(last._state as Run)
    }
  }
  return runs
}

function stopWhenUnwatched(run: Run): void {
  const unwatched = run._owner._current === run && findUnwatched(run)
  if (!unwatched) return
  // Anything shared among them is owed its timer turn, in which a subscriber may come back.
  if (!isStopping && [...unwatched].some(each => each instanceof Sharing)) {
    setTimeout(() => stopAtOnce(() => stopWhenUnwatched(run)), 0)
  } else for (const each of unwatched) each._stop()
}

let possibleLoops = 0

/** Runs are checked for being unwatched only while some imitator follows a target. */
export function countPossibleLoops(change: 1 | -1): void {
  possibleLoops += change
  setOnLeave(possibleLoops ? stopWhenUnwatched : undefined)
}
