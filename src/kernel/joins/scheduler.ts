// A join does not run when an input changes: it is scheduled, and runs at the end of the turn. Jobs run
// in the order in which they arrived, depth first, and each after the waiting jobs above it.
// Any call may find the stack full, so a job leaves the agenda only as it runs.
import type { Hub } from '../delivery/hub'
import { report, turn } from '../delivery/turn'
import type { GraphNode } from './input'
import { endNotes } from './marks'
import { isPlainlySettled, type Reach, search, searchAbove } from './search'

/** A node whose work must wait for everything above it. */
export interface Job extends GraphNode {
  _isWaiting: boolean
  _isRunning: boolean
  /** While it waits: of two jobs, the one with the higher rank is due first. */
  _rank: number
  /** The round in which it last ran, or was made. To arrive in that round is to be fed back. */
  _ranIn: number
  /** The step at which it last had to make way for other jobs. */
  _yieldedAt: number
  /** The event that caused its oldest sample. Set only while one waits, which makes the job a sample. */
  _sampledIn?: number | undefined
  /** `earlier` has the streams above it that hold values of later events, each with the value from before. */
  _run(earlier?: Map<Hub, unknown>): void
}

export const isSample = (node: GraphNode): boolean => (node as Job)._sampledIn !== undefined

export const enum Rank {
  /** Ranks count down from here in `_arrived`, and up from 0 on the agenda. */
  Arrived = 1e9,
}

interface Scheduler {
  /** Jobs that have been scheduled and not yet looked at, oldest first. */
  readonly _arrived: Job[]
  /** Where the jobs of the innermost event begin in there. */
  _eventStart: number
  /** The jobs that have been looked at, the next one last. A job that ran early leaves a dead entry. */
  readonly _agenda: Job[]
  /** How many lines of jobs wait outside both lists: see lines.ts. */
  _lines: number
  /** The highest rank given on the agenda in this turn. */
  _ranks: number
  /** Goes up with each run and each round. */
  _step: number
  /** The step at which the current round began. A new one begins when a job is fed back. */
  _round: number
  /** Takes the place of `isReady`, to add the rules of samples. Set by the first sample. */
  _isReady?: (job: Job) => boolean
}

export const scheduler: Scheduler = {
  _arrived: [],
  _eventStart: 0,
  _agenda: [],
  _lines: 0,
  _ranks: 0,
  _step: 0,
  _round: 0,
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

/** Puts the jobs that the last search found in front of `job`, in their order. */
export function makeWay(job: Job): void {
  const waiting = search._waiting
  const step = scheduler._step
  // One that has just made way itself is in a loop with this one, which a full search will cut.
  if (waiting.some(above => above._yieldedAt === step)) {
    scheduler._step++
    searchAbove(job, () => true)
  } else {
    job._yieldedAt = step
    waiting.sort(byRank).forEach(putFirst)
  }
}

/** Runs a job now. Any entry that it has is dead from then on, unless it has more to do. */
export function run(job: Job, earlier?: Map<Hub, unknown>): void {
  job._isWaiting = false
  job._isRunning = true
  try {
    job._run(earlier)
  } catch (error) {
    report(error)
  } finally {
    job._isRunning = false
    job._ranIn = scheduler._round
    scheduler._step++
  }
}

export const upToJobs: Reach = node => !node._isWaiting

/** Says whether no job waits above a job, and otherwise puts those in front of it. */
function isReady(job: Job): boolean {
  searchAbove(job, upToJobs)
  if (search._waiting.length === 0) return true
  makeWay(job)
  return false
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
      if (job !== undefined && (isAlone || isPlainlySettled(job) || (scheduler._isReady ?? isReady)(job)))
        run(agenda.pop()!)
    }
  }
  scheduler._ranks = scheduler._eventStart = 0
  endNotes()
}
