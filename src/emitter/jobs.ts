// Joins do not run when an input changes. They queue up, and run at the end of the turn, lowest first.
import { heightOf, heights } from './heights'
import type { GraphNode } from './sink'
import { countFeedback, report, turn } from './turn'

/** Work that must wait for everything upstream of its node. */
export class Job {
  /** Queued, or attached but not yet started. Either way, scheduling it does nothing. */
  _pending = true
  _height = 0
  /** The heights that `_height` was read from. */
  _measuredIn: object | undefined = undefined
  _nextJob: Job | undefined = undefined

  constructor(
    readonly _node: GraphNode,
    /** Returns true if it has more to do. */
    readonly _run: () => boolean | void,
  ) {}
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

function enqueue(job: Job): void {
  if (job._measuredIn !== heights) {
    job._measuredIn = heights
    job._height = heightOf(job._node)
  }
  const height = job._height
  while (firstAt.length <= height) lastAt[firstAt.push(undefined) - 1] = undefined
  if (firstAt[height]) lastAt[height]!._nextJob = job
  else firstAt[height] = job
  lastAt[height] = job
  if (height <= lowest) {
    lowest = height
    fedBack = true
  }
}

function dequeue(): Job {
  let job
  while (!(job = firstAt[lowest])) lowest++
  if (!(firstAt[lowest] = job._nextJob)) lastAt[lowest] = undefined
  job._nextJob = undefined
  return job
}

export function schedule(job: Job): void {
  if (job._pending) return
  enqueue(job)
  job._pending = true
  if (!queued++) {
    lowest = job._height
    sortedBy = heights
    turn._settle ??= runJobs
  }
}

export function runJobs(): void {
  for (; queued; queued--) {
    if (sortedBy !== heights) {
      sortedBy = heights
      Array.from({ length: queued }, dequeue).forEach(enqueue)
    }
    const job = dequeue()
    job._pending = fedBack = false
    try {
      const hasMore = job._run()
      if (fedBack) countFeedback()
      if (hasMore) schedule(job)
    } catch (error) {
      report(error)
    }
  }
}
