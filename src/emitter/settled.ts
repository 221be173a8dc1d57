// A join that is subscribed to in the middle of a delivery sends its first value at once, unless
// that would show a mixed state. This tells the two cases apart.
import { inputsOf } from './heights'
import type { Hub } from './hub'
import { type Job, queued } from './jobs'
import type { GraphNode, Sink } from './sink'
import { turn } from './turn'

/** Nodes found settled since the last publish or subscription: a deep graph is walked only once. */
let settled: WeakSet<GraphNode>
let settledAt = -1

/** Call when a graph is attached. */
export function forgetSettled(): void {
  settledAt = -1
}

/** A job has yet to run, or a sink has yet to get its hub's latest value. */
function isBehind(node: Partial<Sink> & { _job?: Job }): boolean {
  return node._job?._pending || node._seen! < ((node._source as Hub | undefined)?._version ?? 0)
}

/** Whether nothing is on its way to any of `nodes`. */
export function areSettled(nodes: GraphNode[], isOutermost: boolean): boolean {
  if (isOutermost && !queued) return true
  if (settledAt !== turn._publishes) settled = new WeakSet()
  forgetSettled()
  for (const node of nodes) {
    if (settled.has(node)) continue
    if (isBehind(node as Sink)) return false
    settled.add(node)
    for (const input of inputsOf(node)) nodes.push(input)
  }
  settledAt = turn._publishes
  return true
}
