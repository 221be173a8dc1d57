// A sample is a job that runs at the end of the event that caused it, with the joins above it.
// Samples run in one order whether or not the joins around them are waiting, and so an event gives
// the same samples inside a callback as at the top level.
import { enqueue, type Job, makeWay, nextJob, Rank, reachOf, run, scheduler } from './scheduler'
import { search, searchAbove } from './search'
import { turn } from './turn'

export interface Sample extends Job {
  /** Called when it cannot be taken by the end of its event. */
  _onHeldUp?: (() => void) | undefined
}

const isSample = (job: Job) => job._sampledIn !== undefined

/** Narrows the jobs that the last search found to those that pass a test, and says whether any do. */
function narrowTo(test: (job: Job) => boolean): boolean {
  const kept = search._waiting.filter(test)
  search._waiting.length = 0
  for (const job of kept) search._waiting.push(job)
  return kept.length > 0
}

/** For a sample, and for each join that stands behind it: the list of those joins. */
const queues = /* @__PURE__ */ new WeakMap<Job, Job[]>()

/** A sample lets the samples above it go first. A join would upset their order, and stands behind them. */
function setsAside(job: Job): boolean {
  if (isSample(job)) {
    if (search._waiting.some(isSample)) narrowTo(isSample)
    return false
  }
  const leader = search._waiting.find(above => isSample(above) || queues.has(above))
  if (!leader) return false
  const queue = queues.get(leader) ?? []
  queues.set(leader, queue).set(job, queue)
  queue.push(scheduler._agenda.pop()!)
  job._yieldedAt = 0
  return true
}

/** Call when a sample has been taken: the joins that stood behind it come next. */
export function releaseJoinsBehind(sample: Job): void {
  const queue = queues.get(sample)
  if (!queue) return
  queues.delete(sample)
  for (const job of queue) if (queues.delete(job) && job._isWaiting) enqueue(job)
}

/** Runs the samples of the innermost event. Other jobs, and samples that are held up, stay in `_arrived`. */
function takeSamples(): void {
  const arrived = turn._arrived
  let index = turn._eventStart
  while (index < arrived.length && !isSample(arrived[index]!)) index++
  if (index === arrived.length) return void (turn._eventStart = index)

  const { _agenda: agenda, _ranks: olderRanks, _round: outerRound } = scheduler
  const floor = agenda.length
  /** The sample that the jobs in front of it are run for. */
  let served: Job | undefined
  /** Joins that a search has come to since this visit lie above it. */
  let neededSince = 0
  /** The step at which each job was held up. After a further run, it is worth another try. */
  let heldUp: Map<Job, number> | undefined
  let event = 0
  let firstHeldUp = Infinity
  /** A job that cannot run now: it is running, belongs to an outer event, or has just been held up. */
  const isStuck = (job: Job) =>
    job._isRunning ||
    (job._rank > scheduler._ranks
      ? isSample(job) || heldUp?.get(job) === scheduler._step
      : isSample(job) && job._rank <= olderRanks)

  scheduler._round = ++scheduler._step
  for (let job: Sample | undefined; (job = nextJob(floor));) {
    if (isSample(job)) {
      event = job._sampledIn!
      if (!served?._isWaiting) [served, neededSince] = [job, search._visit + 2]
    }
    if (isSample(job) || (served && job._visit >= neededSince)) {
      const isReady = searchAbove(job, reachOf(job), event) && !job._isRunning
      if (!isReady && narrowTo(above => !isStuck(above))) {
        if (search._waiting.some(isSample)) narrowTo(isSample)
        makeWay(job)
        continue
      }
      if (job === served) served = undefined
      if (isReady) {
        run(agenda.pop()!, search._ahead)
        continue
      }
      job._yieldedAt = 0
      ;(heldUp ??= new Map()).set(job, scheduler._step)
      job._onHeldUp?.()
      firstHeldUp = Math.min(firstHeldUp, arrived.length)
    }
    turn._eventStart = arrived.push(agenda.pop()!)
    job._rank = Rank.Arrived - arrived.length
  }
  scheduler._round = outerRound
  // A hub with a backlog calls again within this event, and those held up are then tried again.
  turn._eventStart = Math.min(firstHeldUp, arrived.length)
}

/** Adds an entry for one sample of a job. */
export function enqueueSample(job: Sample): void {
  turn._takeSamples = takeSamples
  scheduler._setsAside = setsAside
  job._sampledIn ??= turn._event
  enqueue(job)
}
