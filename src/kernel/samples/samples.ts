// A sample is a job that runs at the end of the event that caused it, with the joins above it.
// Samples run in one order whether or not the joins around them are waiting, and so an event gives
// the same samples inside a callback as at the top level.
import type { Delivery, Hub } from '../delivery/hub'
import type { GraphNode, Sink } from '../delivery/shapes'
import { turn } from '../delivery/turn'
import { isSample, type Job } from '../joins/job'
import { enqueue, nextJob, Rank, run, schedule, scheduler } from '../joins/scheduler'
import { isIdle, Question, SETTLED, walkAbove, walks } from '../joins/search'
import { isNoSample, isReadyInLine, makeWayFor } from './lines'
import { laterDelivery, serveOutOfTurn } from './owed'
import { runBefore } from './past'

/** Adds an entry for one sample of a job. */
export function enqueueSample(job: Job, event: number): void {
  scheduler._isReady = isReadyInLine
  job._sampledIn ??= event
  enqueue(job)
}

/** Runs the samples of the innermost event. Other jobs, and samples that are held up, stay among the arrivals. */
export function takeSamples(): void {
  const arrived = scheduler._arrived
  let index = scheduler._eventStart
  while (index < arrived.length && !isSample(arrived[index]!)) index++
  if (index < arrived.length) new Sampling()._takeAll()
  else scheduler._eventStart = index
}

/** The end of one event. As a question it is: what is on its way to this job from the sample's event, or before? */
class Sampling extends Question {
  /** What was on the agenda before belongs to outer events. */
  readonly _floor = scheduler._agenda.length
  readonly _olderRanks = scheduler._ranks
  /** The sample that the jobs in front of it are run for, and the first walk that was made for it. */
  _served: Job | undefined = undefined
  _servedSince = 0
  /** The event of the sample that was looked at last. */
  _event = 0
  /** The publishes of later events that the walks for that event have found. */
  _later: Map<Hub, Delivery> | undefined = undefined
  /** Joins that ran without those. One may have chosen an input that is not owed them. */
  _outdated: Job[] | undefined = undefined
  /** The step at which each job was held up, and the place of the first among the arrivals. */
  _heldUp: Map<Job, number> | undefined = undefined
  _firstHeldUp = Infinity
  /** Whether the walk under way has served a sink, and so is out of date. */
  _hasServed = false

  _takeAll(): void {
    const outerRound = scheduler._round
    scheduler._round = ++scheduler._step
    for (let job; (job = nextJob(this._floor));) {
      if (isSample(job)) this._serve(job)
      if (isSample(job) || this._liesAboveServed(job)) this._try(job)
      else this._leaveForLater(job)
    }
    this._outdated?.forEach(schedule)
    scheduler._round = outerRound
    // A hub with a backlog calls again within this event, and those held up are then tried again.
    scheduler._eventStart = Math.min(this._firstHeldUp, scheduler._arrived.length)
  }

  _serve(sample: Job): void {
    if (sample._sampledIn !== this._event) this._later = undefined
    this._event = sample._sampledIn!
    if (this._served?._isWaiting) return
    this._served = sample
    this._servedSince = walks._visit + 2
  }

  /** Test: "only the joins above a sample run early". */
  _liesAboveServed(join: Job): boolean {
    return this._served !== undefined && join._visit >= this._servedSince
  }

  /** What waits above a job goes first. If none of that can run, and something is still coming, it is held up. */
  _try(job: Job): void {
    this._goesAbove = isSample(job) ? isNoSample : isIdle
    this._hasServed = false
    const waiting = walkAbove(job, this)
    if (this._hasServed) return
    const runnable = waiting.length === 0 ? waiting : waiting.filter(above => this._canRun(above))
    if (runnable.length > 0) return makeWayFor(job, runnable)
    if (job === this._served) this._served = undefined
    if (waiting === SETTLED && !job._isRunning) this._run(job)
    else this._holdUp(job)
  }

  /** A sample must be of this event, and still on the agenda. A join is worth another try after any run. */
  _canRun(job: Job): boolean {
    if (job._isRunning) return false
    if (job._sampledIn === undefined) return this._heldUp?.get(job) !== scheduler._step
    return job._rank > this._olderRanks && job._rank <= scheduler._ranks
  }

  _run(job: Job): void {
    // A job's sample of an outer event comes first, and must not use up this event's entry.
    if (!(job._sampledIn! < turn._event)) scheduler._agenda.pop()
    if (this._later === undefined || job._receive === undefined) return run(job)
    runBefore(job, this._later)
    ;(this._outdated ??= []).push(job)
  }

  _holdUp(job: Job): void {
    job._yieldedAt = 0
    job._onHeldUp?.()
    ;(this._heldUp ??= new Map()).set(job, scheduler._step)
    this._firstHeldUp = Math.min(this._firstHeldUp, scheduler._arrived.length)
    this._leaveForLater(job)
  }

  _leaveForLater(job: Job): void {
    scheduler._eventStart = scheduler._arrived.push(scheduler._agenda.pop()!)
    job._rank = Rank.Arrived - scheduler._eventStart
  }

  override _excuses(above: GraphNode | undefined, sink: Sink): boolean {
    if (serveOutOfTurn(above, sink)) this._hasServed = true
    const delivery = laterDelivery(above, sink, this._event)
    if (delivery === undefined) return false
    const later = (this._later ??= new Map())
    if (!later.has(delivery._hub)) later.set(delivery._hub, delivery)
    return true
  }
}
