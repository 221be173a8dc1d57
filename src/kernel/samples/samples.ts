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
import { laterDelivery, deliverEarly } from './owed'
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

/**
 * Takes the samples at the end of one event. As a `Question` it asks: what is on its way to this job, from the
 * sample's event or an earlier one?
 */
class Sampling extends Question {
  /** What was on the agenda before belongs to outer events. */
  readonly _floor = scheduler._agenda.length
  readonly _olderRanks = scheduler._ranks
  /**
   * The sample for which the jobs in front of it are being run, and the number of the first walk that was made for
   * it.
   */
  _target: Job | undefined = undefined
  _targetFirstWalk = 0
  /** The event of the sample that was looked at last. */
  _event = 0
  /** The publishes of later events that the walks for that event have found. */
  _later: Map<Hub, Delivery> | undefined = undefined
  /**
   * The joins that ran without those later publishes. They run again afterwards, as one may have switched to an
   * input that no delivery will reach.
   */
  _outdated: Job[] | undefined = undefined
  /** The step at which each job was held up, and the place of the first among the arrivals. */
  _heldUp: Map<Job, number> | undefined = undefined
  _firstHeldUp = Infinity
  /** Whether the current walk has delivered a value early, which makes its result out of date. */
  _hasDeliveredEarly = false

  _takeAll(): void {
    const outerRound = scheduler._round
    scheduler._round = ++scheduler._step
    for (let job; (job = nextJob(this._floor));) {
      if (isSample(job)) this._aimAt(job)
      if (isSample(job) || this._liesAboveTarget(job)) this._try(job)
      else this._leaveForLater(job)
    }
    this._outdated?.forEach(schedule)
    scheduler._round = outerRound
    // A hub with queued deliveries calls again within this event, and the samples that were held up are then
    // retried.
    scheduler._eventStart = Math.min(this._firstHeldUp, scheduler._arrived.length)
  }

  _aimAt(sample: Job): void {
    if (sample._sampledIn !== this._event) this._later = undefined
    this._event = sample._sampledIn!
    if (this._target?._isWaiting) return
    this._target = sample
    this._targetFirstWalk = walks._visit + 2
  }

  /** Whether the target sample depends on a join. Test: "only the joins above a sample run early". */
  _liesAboveTarget(join: Job): boolean {
    return this._target !== undefined && join._visit >= this._targetFirstWalk
  }

  /**
   * Runs a job, or first the jobs that are scheduled above it. If none of those can run and a value is still on
   * its way, the job is held up.
   */
  _try(job: Job): void {
    this._goesAbove = isSample(job) ? isNoSample : isIdle
    this._hasDeliveredEarly = false
    const waiting = walkAbove(job, this)
    if (this._hasDeliveredEarly) return
    const runnable = waiting.length === 0 ? waiting : waiting.filter(above => this._canRun(above))
    if (runnable.length > 0) return makeWayFor(job, runnable)
    if (job === this._target) this._target = undefined
    if (waiting === SETTLED && !job._isRunning) this._run(job)
    else this._holdUp(job)
  }

  /**
   * A sample can run if it is of this event and still on the agenda. A join that was held up is worth retrying
   * once any other job has run.
   */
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
    if (deliverEarly(above, sink)) this._hasDeliveredEarly = true
    const delivery = laterDelivery(above, sink, this._event)
    if (delivery === undefined) return false
    const later = (this._later ??= new Map())
    if (!later.has(delivery._hub)) later.set(delivery._hub, delivery)
    return true
  }
}
