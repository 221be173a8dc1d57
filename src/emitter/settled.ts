// A join that is subscribed to in the middle of a delivery sends its first value at once, unless
// that would show a mixed state. This tells the two cases apart.
import { inputsOf } from './heights'
import type { Hub } from './hub'
import { type Job, queued, schedule } from './jobs'
import type { GraphNode, Sink } from './sink'
import { turn } from './turn'
import { atStart } from './wiring'

/** Nodes found settled since the last publish or subscription: a deep graph is walked only once. */
let settled: WeakSet<GraphNode> | undefined
let settledAt = 0

/** A job has yet to run, or a sink has yet to get its hub's latest value. */
const isBehind = (node: Partial<Sink & Job>) =>
  node._pending || node._seen! < ((node._source as Hub)?._version ?? 0)

/** Whether nothing is on its way to a node. */
function isSettled(root: GraphNode): boolean {
  const known = (settledAt === turn._publishes && settled) || new WeakSet()
  const nodes = [root]
  settled = undefined
  for (const node of nodes) {
    if (isBehind(node as Sink)) return false
    if (known.has(node)) continue
    known.add(node)
    for (const input of inputsOf(node)) nodes.push(input)
  }
  settled = known
  settledAt = turn._publishes
  return true
}

/**
 * At the start, calls `serve` for as long as it has more to do and what the job waits for is settled.
 * The rest is left to the queue. A new job is
 * pending until then, so that the first values of its inputs do not queue it.
 */
export function atSettledStart(job: Job, isNew: boolean, serve: (isQuiet?: boolean) => boolean | void): void {
  settled = undefined
  atStart(isOutermost => {
    if (isNew) job._pending = false
    for (let node; (node = job._waitsFor());) {
      const isQuiet = isOutermost && !queued
      if (!isQuiet && !isSettled(node)) return schedule(job)
      if (!serve(isQuiet)) return
    }
  })
}
