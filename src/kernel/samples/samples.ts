// A sample is a job that runs at the end of the event that caused it, with the joins above it.
// Samples run in one order whether or not the joins around them are waiting, and so an event gives
// the same samples inside a callback as at the top level.
import type { Delivery, Hub } from '../delivery/hub'
import type { Sink } from '../delivery/sink'
import { enqueue, isSample, type Job, nextJob, Rank, run, schedule, scheduler } from '../joins/scheduler'
import { search, searchAbove } from '../joins/search'
import { isReadyInLine, makeWayFor, reachOf } from './lines'
import { laterDelivery, runBefore, serveOutOfTurn } from './owed'

export interface Sample extends Job {
  /** Called when it cannot be taken by the end of its event. */
  _onHeldUp?: (() => void) | undefined
  /** Of the inputs of a job with that hook, the only one that does more than store its values. */
  readonly _mainInput?: Sink | undefined
}

/** Adds an entry for one sample of a job. */
export function enqueueSample(job: Sample, event: number): void {
  scheduler._isReady = isReadyInLine
  job._sampledIn ??= event
  enqueue(job)
}

/** Runs the samples of the innermost event. Other jobs, and samples that are held up, stay among the arrivals. */
export function takeSamples(current: number): void {
  const arrived = scheduler._arrived
  let index = scheduler._eventStart
  while (index < arrived.length && !isSample(arrived[index]!)) index++
  if (index < arrived.length) runSamples(current)
  else scheduler._eventStart = index
}

function runSamples(current: number): void {
  const { _arrived: arrived, _agenda: agenda, _ranks: olderRanks, _round: outerRound } = scheduler
  const floor = agenda.length
  /** The sample that the jobs in front of it are run for. */
  let served: Job | undefined
  /** Joins that a search has come to since this visit lie above it. */
  let neededSince = 0
  let event = 0
  let newestEvent = 0
  let firstHeldUp = Infinity
  /** The step at which each job was held up. After a further run, it is worth another try. */
  let heldUp: Map<Job, number> | undefined
  /**
   * The streams found to owe values of later events. Only a sample of a newer event than any before starts
   * it afresh, or else a derived value could go back and forth in time for ever.
   */
  let earlier: Map<Hub, Delivery> | undefined
  /** Joins that ran on those earlier values. One may have chosen an input that is not owed the later ones. */
  let outdated: Job[] | undefined
  /** Whether the last search served a sink, and so is out of date. */
  let hasServed: boolean

  const mayCome = (hub: Hub | undefined, sink: Sink) => {
    if (serveOutOfTurn(hub, sink)) hasServed = true
    const delivery = laterDelivery(hub, sink, event)
    if (delivery && !earlier?.has(hub!)) (earlier ??= new Map()).set(hub!, delivery)
    return delivery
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
      if (event > newestEvent) [newestEvent, earlier] = [event, undefined]
      if (!served?._isWaiting) [served, neededSince] = [job, search._visit + 2]
    }
    if (isSample(job) || (served && job._visit >= neededSince)) {
      hasServed = false
      const isReady = searchAbove(job, reachOf(job), mayCome) && !job._isRunning
      if (hasServed) continue
      if (search._waiting.some(canRun)) {
        makeWayFor(job, search._waiting.filter(canRun))
        continue
      }
      if (job === served) served = undefined
      if (isReady) {
        // A job's sample of an outer event comes first, and must not use up this event's entry.
        if (!(job._sampledIn! < current)) agenda.pop()
        if (earlier && job._receive) {
          runBefore(job, earlier)
          ;(outdated ??= []).push(job)
        } else run(job)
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
  outdated?.forEach(schedule)
  scheduler._round = outerRound
  // A hub with a backlog calls again within this event, and those held up are then tried again.
  scheduler._eventStart = Math.min(firstHeldUp, arrived.length)
}
