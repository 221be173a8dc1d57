// An input is stale if a change may be on its way to it, and clean if none is. A change makes all that
// lies below it stale, and only a search from below (search.ts) cleans anything. So what no change gets
// through to stays stale, and the next change stops in front of it.
//
// Only a search reads marks, and most changes are over before the next one. So a change is first just
// noted, and leaves no marks if it has been delivered by then.
import type { Hub } from '../delivery/hub'
import { turn } from '../delivery/turn'
import type { GraphNode, Input } from './input'

const enum Notes {
  /** Further changes are marked at once, so that a long turn takes no memory. */
  Most = 100,
}

/** Nodes that stored a value or began to wait while they had clean outputs. Empty between turns. */
const noted: (GraphNode & Partial<Hub>)[] = []

/** The nodes that `markBelow` will come back to. A graph may be far deeper than the engine's stack. */
const toMark: GraphNode[] = []

export const firstStaleInput = (node: GraphNode): Input | undefined =>
  node._marks?._node === node ? node._marks : undefined

export const hasCleanOutputs = (node: GraphNode): boolean =>
  node._marks !== undefined && node._marks._node !== node

export const isStale = (input: Input): boolean => input._markedAt === input._node

export function markBelow(top: GraphNode): void {
  for (let node: GraphNode | undefined = top; node !== undefined;) {
    const output: Input | undefined = node._marks
    if (output === undefined || output._node === node) node = node === top ? undefined : toMark.pop()
    else if (!hasCleanOutputs(output._node)) output._markAt(output._node)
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
