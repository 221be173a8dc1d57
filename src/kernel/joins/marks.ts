// An input is stale if a change may be on its way to it, and clean if none is. A change makes all that
// lies below it stale, and only a search from below (search.ts) cleans anything. So what no change gets
// through to stays stale, and the next change stops in front of it.
//
// Only a search reads marks, and most changes are over before the next one. So a change is first just
// noted, and leaves no marks if it has been delivered by then.
import type { Edge, GraphNode } from '../delivery/shapes'
import { turn } from '../delivery/turn'

const enum Notes {
  /** Beyond so many notes, a change is marked at once, so that a long turn takes no memory. */
  Most = 100,
}

/** Nodes that stored a value or began to wait while they had clean outputs. Empty between turns. */
const noted: GraphNode[] = []

/** The nodes that `markBelow` will come back to. A graph may be far deeper than the engine's stack. */
const toMark: GraphNode[] = []

export const firstStaleInput = (node: GraphNode): Edge | undefined =>
  node._marks?._node === node ? node._marks : undefined

const hasCleanOutputs = (node: GraphNode): boolean => node._marks !== undefined && node._marks._node !== node

export const isStale = (input: Edge): boolean => input._markedAt === input._node

/** Counts the times that a change has set out towards a stream which a derived value reads. */
export const feeds = { _unsettled: 0 }

/**
 * Moves an input to a node's marks. With no node, the input is neither stale nor clean: values pass through it,
 * and marks do not.
 */
export function markAt(input: Edge, node: GraphNode | undefined): void {
  const { _previousMark: previous, _nextMark: next } = input
  if (previous !== undefined) previous._nextMark = next
  else if (input._markedAt !== undefined) input._markedAt._marks = next
  if (next !== undefined) next._previousMark = previous
  if (node === input._node && node._onChange) feeds._unsettled++
  input._markedAt = node
  input._previousMark = undefined
  input._nextMark = node?._marks
  if (input._nextMark !== undefined) input._nextMark._previousMark = input
  if (node !== undefined) node._marks = input
}

export function markStale(input: Edge): void {
  if (hasCleanOutputs(input._node)) markBelow(input._node)
  markAt(input, input._node)
}

function markBelow(top: GraphNode): void {
  for (let node: GraphNode | undefined = top; node !== undefined;) {
    const output: Edge | undefined = node._marks
    if (output === undefined || output._node === node) node = node === top ? undefined : toMark.pop()
    else if (!hasCleanOutputs(output._node)) markAt(output, output._node)
    else {
      toMark.push(node)
      node = output._node
    }
  }
}

export function noteChange(node: GraphNode): void {
  if (noted.length < Notes.Most) noted.push(node)
  else markBelow(node)
  turn._settle ??= endNotes
}

/** Brings the marks up to date. */
export function markNoted(): void {
  while (noted.length > 0) {
    const node = noted.pop()!
    if (node._isWaiting || node._isBusy || node._backlog) markBelow(node)
  }
}

/** Call when no job waits any more. */
export function endNotes(): void {
  markNoted()
  turn._settle = undefined
}
