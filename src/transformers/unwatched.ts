// The hubs in a cycle keep each other subscribed, so counting subscribers would never stop them.
import type { Sink } from '../kernel/delivery/shapes'
import { cycles, LazyHub } from '../kernel/runs/lazyHub'
import { grace, Grace, LingeringRun, Memory, stopAtOnce } from '../kernel/runs/lingering'

/**
 * Returns `start` and all the hubs that it feeds, if no value of theirs gets out to a subscriber.
 * Depth first, so that the usual answer takes one path, however many subscribers there are.
 */
export function findUnwatched(start: LazyHub): Set<LazyHub> | undefined {
  const hubs = new Set<LazyHub>()
  const toFollow: Sink[] = []
  for (let hub: unknown = start; ;) {
    if (!(hub instanceof LazyHub) || (hub instanceof LingeringRun && hub._memory === Memory.Forever)) return
    if (!hubs.has(hub) && hub._first) toFollow.push(hub._first)
    hubs.add(hub)
    let sink = toFollow.pop()
    if (!sink) return hubs
    if (sink._next) toFollow.push(sink._next)
    while (sink._downstream) sink = sink._downstream
    hub = sink._node
  }
}

function stopWhenUnwatched(hub: LazyHub): void {
  const unwatched = hub._firstInput && findUnwatched(hub)
  if (!unwatched) return
  // Anything shared among them is owed its timer turn, in which a subscriber may come back.
  if (grace !== Grace.Denied && [...unwatched].some(each => each instanceof LingeringRun)) {
    setTimeout(() => stopAtOnce(() => stopWhenUnwatched(hub)), 0)
  } else for (const each of unwatched) each._stop()
}

let possibleLoops = 0

/** Hubs are checked for being unwatched only while some imitator follows a target. */
export function countPossibleLoops(change: 1 | -1): void {
  possibleLoops += change
  cycles._onLeave = possibleLoops ? stopWhenUnwatched : undefined
}
