// A sample is a job that runs at the end of the event that caused it, with the joins above it.
// Samples run in one order whether or not the joins around them are waiting, and so an event gives
// the same samples inside a callback as at the top level.
import type { Delivery, Hub } from './hub'
import { enqueue, type Job, makeWay, nearest, nextJob, Rank, run, scheduler } from './scheduler'
import { search, searchAbove } from './search'

export interface Sample extends Job {
  /** Called when it cannot be taken by the end of its event. */
  _onHeldUp?: (() => void) | undefined
}

const isSample = (job: Job) => job._sampledIn !== undefined
const isJoin = (job: Job) => !isSample(job)
const reachOf = (job: Job) => (isSample(job) ? isJoin : nearest)

/** Makes way for some of the jobs that the last search found: for the samples first, as they run joins themselves. */
function makeWayFor(job: Job, jobs: Job[]): void {
  search._waiting = jobs.some(isSample) ? jobs.filter(isSample) : jobs
  makeWay(job)
}

/** For a sample, and for each join that stands behind it: the list of those joins. */
const queues = /* @__PURE__ */ new Map<Job, Job[]>()

/** A join that ran a sample above it would upset the order of samples, and so it stands behind that one. */
function isReady(job: Job): boolean {
  searchAbove(job, reachOf(job))
  const waiting = search._waiting
  if (waiting.length === 0) return true
  const leader = isJoin(job) && waiting.find(above => isSample(above) || queues.has(above))
  if (leader) {
    const queue = queues.get(leader) ?? []
    queues.set(leader, queue).set(job, queue)
    queue.push(scheduler._agenda.pop()!)
    job._yieldedAt = 0
  } else makeWayFor(job, waiting)
  return false
}

/** Call when a sample has been taken: the joins that stood behind it come next. */
export function releaseJoinsBehind(sample: Job): void {
  const queue = queues.size > 0 && queues.get(sample)
  if (!queue) return
  queues.delete(sample)
  for (const job of queue) if (queues.delete(job) && job._isWaiting) enqueue(job)
}

/** The next delivery that a hub owes a sink, which has had version `seen`, if that is of an event after `event`. */
export function laterDelivery(hub: Hub | undefined, seen: number, event: number): Delivery | undefined {
  let next = hub?._backlog
  // The first may be the one that is being made.
  if (next?._before && seen > next._before._version) next = next._next
  return next && next._event! > event && seen >= next._before!._version ? next : undefined
}

/** Runs the samples of the innermost event. Other jobs, and samples that are held up, stay among the arrivals. */
export function takeSamples(): void {
  const arrived = scheduler._arrived
  let index = scheduler._eventStart
  while (index < arrived.length && isJoin(arrived[index]!)) index++
  if (index < arrived.length) runSamples()
  else scheduler._eventStart = index
}

function runSamples(): void {
  const { _arrived: arrived, _agenda: agenda, _ranks: olderRanks, _round: outerRound } = scheduler
  const floor = agenda.length
  /** The sample that the jobs in front of it are run for. */
  let served: Job | undefined
  /** Joins that a search has come to since this visit lie above it. */
  let neededSince = 0
  let event = 0
  let firstHeldUp = Infinity
  /** The step at which each job was held up. After a further run, it is worth another try. */
  let heldUp: Map<Job, number> | undefined
  let earlier: Map<Hub, unknown> | undefined

  const isLater = (hub: Hub | undefined, seen: number) => {
    const delivery = laterDelivery(hub, seen, event)
    return delivery && (earlier ??= new Map()).set(hub!, delivery._before!._value)
  }
  /** A sample must be of this event, and still on the agenda. */
  const canRun = (job: Job) =>
    !job._isRunning &&
    (isSample(job)
      ? job._rank > olderRanks && job._rank <= scheduler._ranks
      : heldUp?.get(job) !== scheduler._step)

  scheduler._round = ++scheduler._step
  for (let job: Sample | undefined; (job = nextJob(floor));) {
    if (isSample(job)) {
      event = job._sampledIn!
      if (!served?._isWaiting) [served, neededSince] = [job, search._visit + 2]
    }
    if (isSample(job) || (served && job._visit >= neededSince)) {
      earlier = undefined
      const isReady = searchAbove(job, reachOf(job), isLater) && !job._isRunning
      if (search._waiting.some(canRun)) {
        makeWayFor(job, search._waiting.filter(canRun))
        continue
      }
      if (job === served) served = undefined
      if (isReady) {
        run(agenda.pop()!, earlier)
        continue
      }
      job._yieldedAt = 0
      job._onHeldUp?.()
      ;(heldUp ??= new Map()).set(job, scheduler._step)
      firstHeldUp = Math.min(firstHeldUp, arrived.length)
    }
    scheduler._eventStart = arrived.push(agenda.pop()!)
    job._rank = Rank.Arrived - arrived.length
  }
  scheduler._round = outerRound
  // A hub with a backlog calls again within this event, and those held up are then tried again.
  scheduler._eventStart = Math.min(firstHeldUp, arrived.length)
}

/** Adds an entry for one sample of a job. */
export function enqueueSample(job: Sample, event: number): void {
  scheduler._isReady = isReady
  job._sampledIn ??= event
  enqueue(job)
}
