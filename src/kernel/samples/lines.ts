// A join that made a sample above it run would upset the order of samples. So it leaves the agenda, and
// stands in line behind the last such sample. Test: "joins below samples that were wired later…".
import type { GraphNode } from '../delivery/shapes'
import { isSample, type Job } from '../joins/job'
import { enqueue, makeWay, scheduler } from '../joins/scheduler'
import { isIdle, Question, walkAbove } from '../joins/search'

/** The joins behind each sample. */
const lines = /* @__PURE__ */ new Map<Job, Job[]>()

/** For each node that a walk found below samples: the sample that is due last. The next join then needs no walk. */
const lastSamples = /* @__PURE__ */ new Map<GraphNode, Job>()

function lastSampleAt(node: GraphNode): Job | undefined {
  const sample = isSample(node) ? node : lastSamples.get(node)
  return sample && isSample(sample) ? sample : undefined
}

/** Which jobs wait above a join, and which sample is it to stand behind? */
class UpToLines extends Question {
  override _onStale(above: GraphNode, node: GraphNode): void {
    const sample = lastSampleAt(above)
    if (sample && sample._rank < (lastSampleAt(node)?._rank ?? Infinity)) lastSamples.set(node, sample)
  }
}

/** A walk for a sample goes on above joins, as the sample runs all the joins above it, in their order. */
export const isNoSample = (node: GraphNode): boolean => !isSample(node)

const upToLines = /* @__PURE__ */ new UpToLines(node => isIdle(node) && !lastSampleAt(node))
const upToSamples = /* @__PURE__ */ new Question(isNoSample)

/**
 * Puts `jobs` in front of `job`. If some are samples, only those go in front, since they run the joins above them.
 */
export const makeWayFor = (job: Job, jobs: readonly Job[]): void =>
  makeWay(job, jobs.some(isSample) ? jobs.filter(isSample) : jobs)

/** Takes the place of the scheduler's `isReady` once there are samples. */
export function isReadyInLine(job: Job): boolean {
  const isJoin = job._sampledIn === undefined
  if (isJoin) lastSamples.delete(job)
  const waiting = walkAbove(job, isJoin ? upToLines : upToSamples)
  const leader = isJoin && lastSampleAt(job)
  if (leader) {
    if (!lines.has(leader)) scheduler._lines = lines.set(leader, []).size
    lines.get(leader)!.push(scheduler._agenda.pop()!)
    job._yieldedAt = 0
  } else if (waiting.length === 0) return true
  else {
    // A join that the sample waits for may be noted as waiting behind this very sample, and would then never run.
    if (!isJoin) lastSamples.clear()
    makeWayFor(job, waiting)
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
