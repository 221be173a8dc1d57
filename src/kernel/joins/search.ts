// Finds out what is still on its way to a node, by walking up its stale inputs, and cleans those that
// nothing is on its way to. There is one walk, and a `Question` for each thing that is asked of it.
import { type Edge, type GraphNode, Sink, type Upstream } from '../delivery/shapes'
import { isWaiting, type Job } from './job'
import { firstStaleInput, markAt, markNoted } from './marks'

/**
 * A walk returns the scheduled jobs that it found. With none, it returns `SETTLED`, or `COMING` if a value is
 * still on its way.
 */
export const SETTLED: readonly Job[] = []
const COMING: readonly Job[] = []

export const isIdle = (node: GraphNode): boolean => !isWaiting(node)

/** What a walk is to find out. By default: which are the nearest scheduled jobs above a node? */
export class Question {
  constructor(
    public _goesAbove = isIdle,
    readonly _stopsAtFirst = false,
  ) {}

  /** Whether to ignore a value that the node above has not yet delivered to this sink. */
  _excuses(_above: GraphNode | undefined, _sink: Sink): boolean {
    return false
  }

  /** Called for each edge that stays stale, after the edges above it. */
  _onStale(_above: GraphNode, _node: GraphNode): void {}
}

export const walks: {
  /**
   * Goes up by two for each walk. A node's `_visit` equals this while the node is on the path, and is one more
   * afterwards.
   */
  _visit: number
  /** Chooses the input of a loop that is to count as feedback, and unmarks it. Set by `connect`. */
  _cutLoop?: (path: Edge[], start: GraphNode) => void
} = { _visit: 0 }

/** The inputs by which the walk came to the node that it is at. */
const path: Edge[] = []

const isNode = (source: Sink | Upstream | undefined): source is GraphNode =>
  (source as GraphNode | undefined)?._visit !== undefined

function headOf(sink: Sink): Sink {
  // Only a hub's subscriber has a `_previous`, and `instanceof` is slow to say no.
  while (sink._previous === undefined && sink._source instanceof Sink) sink = sink._source
  return sink
}

export function walkAbove(root: GraphNode, question: Question): readonly Job[] {
  markNoted()
  const onPath = (root._visit = walks._visit += 2)
  let found = SETTLED
  let input = firstStaleInput(root)
  try {
    for (let node = root; ;) {
      if (input === undefined) {
        // Back to the input that led here, which is judged again now that the node above it is done.
        node._visit = onPath + 1
        if ((input = path.pop()) === undefined) return found
        node = input._node
      }
      const head = headOf(input)
      const above = isNode(head._source) ? head._source : undefined
      const isBehind = head._seen < (above?._version ?? 0)
      if (isBehind && !question._excuses(above, head) && found === SETTLED) found = COMING

      if (above?._visit === onPath) {
        if (walks._cutLoop) walks._cutLoop([...path, input], above)
        else markAt(input, undefined)
        break
      }
      if (above !== undefined && above._visit < onPath) {
        above._visit = onPath + 1
        if (isWaiting(above)) found = question._stopsAtFirst ? COMING : withJob(found, above)
        if (firstStaleInput(above) !== undefined && question._goesAbove(above)) {
          above._visit = onPath
          path.push(input)
          input = (node = above)._marks
          continue
        }
      }
      if (question._stopsAtFirst && found !== SETTLED) return found

      const next: Edge | undefined = input._nextMark
      if (!isBehind && isQuiet(above, head)) markAt(input, above)
      else if (above !== undefined) question._onStale(above, node)
      input = next
    }
  } finally {
    while (path.length > 0) path.pop()
  }
  // A loop has been cut.
  return walkAbove(root, question)
}

const withJob = (found: readonly Job[], job: Job) =>
  found.length === 0 ? [job] : ((found as Job[]).push(job), found)

/**
 * Whether an input may be marked clean. A chain with no source is still being attached, and nothing would mark it
 * stale again.
 */
const isQuiet = (above: GraphNode | undefined, head: Sink) =>
  above === undefined ? head._source !== undefined : !isWaiting(above) && firstStaleInput(above) === undefined

const nearestJobs = /* @__PURE__ */ new Question()
const anything = /* @__PURE__ */ new Question(isIdle, true)

export const jobsAbove = (node: GraphNode): readonly Job[] => walkAbove(node, nearestJobs)

export const cutLoopsAbove = (node: GraphNode): void => void walkAbove(node, new Question(() => true))

/** Whether nothing is on its way to a node. Unlike `isSettled`, it always cleans what it can. */
export const isNothingComing = (node: GraphNode): boolean => walkAbove(node, anything) === SETTLED

/** A quick answer for the commonest case: nothing is stale, or just one input, whose stream has no input itself. */
export function isPlainlySettled(node: GraphNode): boolean {
  markNoted()
  const input = firstStaleInput(node)
  if (input === undefined) return true
  const above = input._source
  if (input._nextMark !== undefined || !isNode(above)) return false
  return input._seen >= above._version! && above._firstInput === undefined && !isWaiting(above)
}

export const isSettled = (node: GraphNode): boolean => isPlainlySettled(node) || isNothingComing(node)
