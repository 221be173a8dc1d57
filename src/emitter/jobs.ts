// Joins do not run when an input changes. They queue up, and run at the end of the turn, lowest first.
// Any call here may find the stack full, so each function makes its calls before it changes the queue.
import { heightOf, heights } from './heights'
import type { GraphNode } from './sink'
import { countFeedback, report, turn } from './turn'

/** A node whose work must wait for everything upstream of it. */
export interface Job extends GraphNode {
  /** Queued, or attached but not yet started. Either way, scheduling it does nothing. */
  _pending: boolean
  _height: number
  /** The heights that `_height` was read from. */
  _measuredIn: object | undefined
  _nextJob: Job | undefined
  /** What has to be settled for it to run as it starts. Nothing, if it has no work. */
  _waitsFor(): GraphNode | undefined
  /** Returns true if it has more to do. */
  _run(): boolean | void
}

/** One first-in, first-out list for each height. */
const firstAt: (Job | undefined)[] = []
const lastAt: (Job | undefined)[] = []
/** No job is queued below this height. */
let lowest = 0
/** Counts the running job too. */
export let queued = 0
/** The heights that the lists are sorted by. */
let sortedBy: object | undefined
/** Whether the running job has caused work at or below its own height. */
let fedBack = false

/** While only one job is queued or running, it is here. It then needs no height and no list. */
let lone: Job | undefined

function measure(job: Job): number {
  if (job._measuredIn !== heights) {
    job._height = heightOf(job)
    job._measuredIn = heights
  }
  return job._height
}

function enqueue(job: Job): void {
  const height = measure(job)
  while (firstAt.length <= height) lastAt[firstAt.push(undefined) - 1] = undefined
  if (firstAt[height] !== undefined) lastAt[height]!._nextJob = job
  else firstAt[height] = job
  lastAt[height] = job
  if (height <= lowest) {
    lowest = height
    fedBack = true
  }
}

function dequeue(): Job {
  let job
  while ((job = firstAt[lowest]) === undefined) lowest++
  if ((firstAt[lowest] = job._nextJob) === undefined) lastAt[lowest] = undefined
  job._nextJob = undefined
  return job
}

function endLoneRun(job: Job): void {
  lowest = measure(job)
  if (job._pending) enqueue(job)
  sortedBy = heights
  lone = undefined
}

export function schedule(job: Job): void {
  if (job._pending === true) return
  turn._settle ??= runJobs
  if (queued === 0) lone = job
  else {
    if (lone !== undefined) endLoneRun(lone)
    enqueue(job)
  }
  job._pending = true
  queued++
}

export function runJobs(): void {
  while (queued > 0) {
    if (sortedBy !== heights && lone === undefined) {
      sortedBy = heights
      Array.from({ length: queued }, dequeue).forEach(enqueue)
    }
    const job = lone ?? dequeue()
    job._pending = false
    fedBack = false as boolean
    try {
      const hasMore = job._run()
      if (fedBack === true) countFeedback()
      if (hasMore === true) schedule(job)
    } catch (error) {
      report(error)
    } finally {
      lone = undefined
      queued--
    }
  }
}
