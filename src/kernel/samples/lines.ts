// A join that made a sample above it run would upset the order of samples. So it leaves the agenda, and
// stands in line behind the last such sample.
import type { GraphNode } from '../joins/input'
import { enqueue, isSample, type Job, makeWay, scheduler, upToJobs } from '../joins/scheduler'
import { type Reach, search, searchAbove } from '../joins/search'

/** The joins behind each sample. */
const lines = /* @__PURE__ */ new Map<Job, Job[]>()

/** For nodes that a search found below samples: the one that is due last. It spares the next join the search. */
const lastSamples = /* @__PURE__ */ new Map<GraphNode, Job>()

function lastSampleAt(node: GraphNode): Job | undefined {
  const sample = isSample(node) ? node : lastSamples.get(node)
  return sample && isSample(sample) ? (sample as Job) : undefined
}

function handDown(above: GraphNode, node: GraphNode): void {
  const sample = lastSampleAt(above)
  if (sample && sample._rank < (lastSampleAt(node)?._rank ?? Infinity)) lastSamples.set(node, sample)
}

const upToSamples: Reach = node => !isSample(node)
const upToLines: Reach = node => !node._isWaiting && !lastSampleAt(node)

/** A sample runs the joins above it in their order, and so needs to know them all. */
export const reachOf = (job: Job): Reach => (isSample(job) ? upToSamples : upToJobs)

/** Makes way for some of the jobs that the last search found: for the samples first, as they run joins themselves. */
export function makeWayFor(job: Job, jobs: Job[]): void {
  search._waiting = jobs.some(isSample) ? jobs.filter(isSample) : jobs
  makeWay(job)
}

export function isReadyInLine(job: Job): boolean {
  let leader
  if (isSample(job)) searchAbove(job, upToSamples)
  else {
    lastSamples.delete(job)
    searchAbove(job, upToLines, undefined, handDown)
    leader = lastSampleAt(job)
  }
  if (leader) {
    if (!lines.has(leader)) scheduler._lines = lines.set(leader, []).size
    lines.get(leader)!.push(scheduler._agenda.pop()!)
    job._yieldedAt = 0
  } else if (search._waiting.length === 0) return true
  else {
    // What it waits for must not be sent back in line by a note that is out of date.
    if (isSample(job)) lastSamples.clear()
    makeWayFor(job, search._waiting)
  }
  return false
}

/** Call when a job has taken its last sample: the joins that stood behind it come next. */
export function releaseLine(sample: Job): void {
  const line = scheduler._lines > 0 && lines.get(sample)
  if (!line) return
  lines.delete(sample)
  if (--scheduler._lines === 0) lastSamples.clear()
  for (const job of line) if (job._isWaiting) enqueue(job)
}
