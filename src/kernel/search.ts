// Finds out what is still on its way to a node, by walking up its stale inputs, and cleans those that
// nothing is on its way to.
import type { Hub } from './hub'
import type { GraphNode, Input } from './input'
import type { Job } from './scheduler'
import { Sink } from './sink'

/** How far a search goes. */
export const enum Reach {
  /** It stops at the first thing that it finds. */
  First,
  /** It does not look past a waiting job. */
  Nearest,
  /** It looks past waiting joins, but not past waiting samples. */
  Samples,
  Everything,
}

interface Search {
  /** Goes up by two: a node's `_visit` is this while it is on the path, and one more afterwards. */
  _visit: number
  /** The waiting jobs that the last search found. */
  readonly _waiting: Job[]
  /** Whether it found a delivery that is due before the event that it was given. */
  _isUndelivered: boolean
  /** The hubs that it found with only later deliveries due. */
  _ahead: Hub[] | undefined
  /** Chooses the input of a loop that is to count as feedback, and unmarks it. Set by `connect`. */
  _cutLoop: ((loop: Input[]) => void) | undefined
}

export const search: Search = {
  _visit: 0,
  _waiting: [],
  _isUndelivered: false,
  _ahead: undefined,
  _cutLoop: undefined,
}

/** The inputs by which the search came to the node that it is at. */
const path: Input[] = []

/** Leaves what it finds in `search`, and says whether nothing is on its way. */
export function searchAbove(root: GraphNode, reach: Reach, event = Infinity): boolean {
  const waiting = search._waiting
  const visit = (root._visit = search._visit += 2)
  while (waiting.length > 0) waiting.pop()
  search._isUndelivered = false
  search._ahead = undefined

  let node = root
  let input = root._staleInputs
  try {
    for (;;) {
      if (input === undefined) {
        // Back to the input that led here, which is judged again now that the node above it is done.
        node._visit = visit + 1
        input = path.pop()
        if (input === undefined) return waiting.length === 0 && !search._isUndelivered
        node = input._node
      }
      let head: Sink = input
      while (head._source instanceof Sink) head = head._source
      const above = head._source as (Hub & Job) | undefined
      const isNode = above?._visit !== undefined
      const isBehind = head._seen < (above?._version ?? 0)

      if (isNode && above._visit === visit) {
        const loop = [...path, input]
        if (search._cutLoop) search._cutLoop(loop.slice(loop.findIndex(each => each._node === above)))
        else input._unmark()
        break
      }
      if (isBehind) noteDelivery(head, above, event)
      if (isNode && above._visit < visit) {
        above._visit = visit + 1
        if (above._isWaiting === true) waiting.push(above)
        if (above._staleInputs !== undefined && (above._isWaiting !== true || looksPast(above, reach))) {
          above._visit = visit
          path.push(input)
          node = above
          input = above._staleInputs
          continue
        }
      }
      if (reach === Reach.First && (waiting.length > 0 || search._isUndelivered)) return false

      const next: Input | undefined = input._nextMark
      if (!isBehind) {
        if (!isNode) input._unmark()
        else if (above._isWaiting !== true && above._staleInputs === undefined) input._markClean(above)
      }
      input = next
    }
  } finally {
    while (path.length > 0) path.pop()
  }
  // A loop has been cut.
  return searchAbove(root, reach, event)
}

const looksPast = (job: Job, reach: Reach) =>
  reach === Reach.Everything || (reach === Reach.Samples && job._sampledIn === undefined)

function noteDelivery(head: Sink, hub: Hub | undefined, event: number): void {
  const next = hub?._backlog
  if (next && next._event > event && head._seen >= next._versionBefore) (search._ahead ??= []).push(hub)
  else search._isUndelivered = true
}

/** Whether nothing is on its way to a node. */
export const isSettled = (node: GraphNode): boolean =>
  node._staleInputs === undefined || searchAbove(node, Reach.First)
