// `finalize` acts after it has passed an end on. But the end may start a successor, or reach another
// `finalize`, before that call returns. Those run the actions above them first.
import type { Sink } from '../kernel/delivery/shapes'
import { nodeOf, successors } from './scope'
import type { Scope } from './types'

/** The actions of the scopes that are passing an end on, upstream first. */
const due = /* @__PURE__ */ new Map<Scope, () => void>()

/** Where it leads into something shared, the way goes on to all who listen to that. */
function mayLeadTo(sink: Sink, output: Sink): boolean {
  while (sink !== output && sink._downstream) sink = sink._downstream
  return sink === output || !!sink._node
}

/** Call before a scope starts what follows an emitter that has ended. */
export function cleanUpAbove(scope: Scope): void {
  if (due.size === 0) return
  for (const [above, action] of due) {
    if (!mayLeadTo(nodeOf(above)._output, nodeOf(scope)._output)) continue
    due.delete(above)
    nodeOf(above)._attempt(action)
  }
}

export function endThenCleanUp(scope: Scope, end: () => void, action: () => void): void {
  successors._beforeStart = cleanUpAbove
  due.set(scope, action)
  try {
    end()
  } finally {
    cleanUpAbove(scope)
  }
}
