// A join does not run when an input changes: it is scheduled, and runs at the end of the turn. Jobs run
// in the order in which they arrived, depth first, and each after the waiting jobs above it.
// Any call may find the stack full, so a job leaves the agenda only as it runs.
import { report, turn } from '../delivery/turn'
import type { InPast, Job } from './job'
import { endNotes } from './marks'
import { cutLoopsAbove, isPlainlySettled, jobsAbove } from './search'

export const enum Rank {
  /** Ranks count down from here in `_arrived`, and up from 0 on the agenda. */
  Arrived = 1e9,
}

export const scheduler = {
  /** Jobs that have been scheduled and not yet looked at, oldest first. */
  _arrived: [] as Job[],
  /** The index in `_arrived` at which the jobs of the innermost event begin. */
  _eventStart: 0,
  /** The jobs that have been looked at, the next one last. A job that ran early leaves a dead entry. */
  _agenda: [] as Job[],
  /** How many queues of joins wait behind samples, outside both lists: see samples/lines.ts. */
  _lines: 0,
  /** The highest rank given on the agenda in this turn. */
  _ranks: 0,
  /** Goes up with each run and each round. */
  _step: 0,
  /** The step at which the current round began. A new one begins when a job is fed back. */
  _round: 0,
  /**
   * Says whether a job may run now. The first sample replaces this function with one that knows the rules of
   * samples.
   */
  _isReady: isReady,
}

/** Adds an entry for a job, even if it has one already. */
export function enqueue(job: Job): void {
  job._marks?._noteChange(job)
  job._rank = Rank.Arrived - scheduler._arrived.push(job)
  job._isWaiting = true
  turn._settle = runJobs
}

export function schedule(job: Job): void {
  if (job._isWaiting === false) enqueue(job)
}

/** A job that arrives in the round in which it ran has been fed back, and begins the next. */
function countRound(job: Job): void {
  if (job._ranIn !== scheduler._round || !job._isWaiting) return
  scheduler._round = ++scheduler._step
  turn._fedBack++
}

function putFirst(job: Job): void {
  scheduler._agenda.push(job)
  job._rank = ++scheduler._ranks
}

/** Puts the innermost event's arrivals in front of older jobs, and returns the first job above `floor`. */
export function nextJob(floor: number): Job | undefined {
  const agenda = scheduler._agenda
  for (const arrived = scheduler._arrived; arrived.length > scheduler._eventStart; arrived.pop()) {
    const job = arrived[arrived.length - 1]!
    putFirst(job)
    countRound(job)
  }
  for (; agenda.length > floor; agenda.pop()) {
    const job = agenda[agenda.length - 1]!
    if (job._isWaiting === true) return job
  }
}

const byRank = (a: Job, b: Job) => a._rank - b._rank

/** Puts jobs that wait above `job` in front of it, in their order. */
export function makeWay(job: Job, waiting: readonly Job[]): void {
  const step = scheduler._step
  // If a job above has just let others go first itself, it is in a loop with this job.
  if (waiting.some(above => above._yieldedAt === step)) {
    scheduler._step++
    cutLoopsAbove(job)
  } else {
    job._yieldedAt = step
    ;(waiting as Job[]).sort(byRank).forEach(putFirst)
  }
}

/** Runs a job now. Its entries in the lists are skipped from then on, unless it is scheduled again. */
export function run(job: Job, inPast?: InPast): void {
  job._isWaiting = false
  job._isRunning = true
  try {
    job._run(inPast)
  } catch (error) {
    report(error)
  } finally {
    job._isRunning = false
    job._ranIn = scheduler._round
    scheduler._step++
  }
}

/** Returns true if no job is scheduled above this one. Otherwise it puts those jobs in front of it. */
function isReady(job: Job): boolean {
  const waiting = jobsAbove(job)
  if (waiting.length > 0) makeWay(job, waiting)
  return waiting.length === 0
}

function runJobs(): void {
  const { _arrived: arrived, _agenda: agenda } = scheduler
  scheduler._round = ++scheduler._step
  while (arrived.length + agenda.length > 0) {
    scheduler._eventStart = 0
    // A job that waits alone needs no search, so simple graphs never pay for marks.
    if (arrived.length === 1 && agenda.length + scheduler._lines === 0) {
      countRound(arrived[0]!)
      if (arrived[0]!._isWaiting === true) run(arrived.pop()!)
      else arrived.pop()
    } else {
      const job = nextJob(0)
      const isAlone = agenda.length + scheduler._lines === 1
      if (job !== undefined && (isAlone || isPlainlySettled(job) || scheduler._isReady(job)))
        run(agenda.pop()!)
    }
  }
  scheduler._ranks = scheduler._eventStart = 0
  endNotes()
}
