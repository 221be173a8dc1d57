// Finds out what is still on its way to a node, by walking up its stale inputs, and cleans those that
// nothing is on its way to.
import type { Hub } from '../delivery/hub'
import { Sink } from '../delivery/sink'
import type { GraphNode, Input } from './input'
import { firstStaleInput, markNoted } from './marks'
import type { Job } from './scheduler'

/** Says whether a search goes on above a node. With none, it stops at the first thing that it finds. */
export type Reach = (node: GraphNode) => boolean

interface Search {
  /** Goes up by two: a node's `_visit` is this while it is on the path, and one more afterwards. */
  _visit: number
  /** The waiting jobs that the last search found. */
  _waiting: Job[]
  /** Whether it found a value that has yet to be delivered. */
  _isUndelivered: boolean
  /** Chooses the input of a loop that is to count as feedback, and unmarks it. Set by `connect`. */
  _cutLoop?: (path: Input[], start: GraphNode) => void
}

export const search: Search = { _visit: 0, _waiting: [], _isUndelivered: false }

/** The inputs by which the search came to the node that it is at. */
const path: Input[] = []

/**
 * Leaves what it finds in `search`, and says whether nothing is on its way. `mayCome` can excuse what a
 * hub still owes a sink. `onStale` hears of each edge that stays stale, after those above it.
 */
export function searchAbove(
  root: GraphNode,
  reach?: Reach,
  mayCome?: (hub: Hub | undefined, sink: Sink) => unknown,
  onStale?: (above: GraphNode, node: GraphNode) => void,
): boolean {
  markNoted()
  const waiting = search._waiting
  const visit = (root._visit = search._visit += 2)
  while (waiting.length > 0) waiting.pop()
  search._isUndelivered = false

  let node = root
  let input = firstStaleInput(root)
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
      // Only a hub's subscriber has a `_previous`, and `instanceof` is slow to say no.
      while (head._previous === undefined && head._source instanceof Sink) head = head._source
      const source = head._source as (Hub & Job) | undefined
      const above = source?._visit === undefined ? undefined : source
      const isBehind = head._seen < (above?._version ?? 0)
      if (isBehind && !mayCome?.(above, head)) search._isUndelivered = true

      if (above !== undefined && above._visit <= visit) {
        if (above._visit === visit) {
          if (search._cutLoop) search._cutLoop([...path, input], above)
          else input._markAt(undefined)
          break
        }
        above._visit = visit + 1
        if (above._isWaiting === true) waiting.push(above)
        if (firstStaleInput(above) !== undefined && (reach ? reach(above) : !above._isWaiting)) {
          above._visit = visit
          path.push(input)
          input = (node = above)._marks
          continue
        }
      }
      if (reach === undefined && (waiting.length > 0 || search._isUndelivered)) return false

      const next: Input | undefined = input._nextMark
      // With no source it is still being attached, and nothing could make it stale again.
      const isClean =
        !isBehind &&
        (above === undefined ? source !== undefined : above._isWaiting !== true && !firstStaleInput(above))
      if (isClean) input._markAt(above)
      else if (above !== undefined) onStale?.(above, node)
      input = next
    }
  } finally {
    while (path.length > 0) path.pop()
  }
  // A loop has been cut.
  return searchAbove(root, reach, mayCome, onStale)
}

/** A quick answer for the commonest case: nothing is stale, or just one input, whose stream has no input itself. */
export function isPlainlySettled(node: GraphNode): boolean {
  markNoted()
  const input = firstStaleInput(node)
  if (input === undefined) return true
  const hub = input._source as (Hub & Job) | undefined
  return (
    input._nextMark === undefined &&
    hub !== undefined &&
    input._seen >= hub._version &&
    !hub._firstInput &&
    !hub._isWaiting
  )
}

/** Whether nothing is on its way to a node. */
export const isSettled = (node: GraphNode): boolean => isPlainlySettled(node) || searchAbove(node)
