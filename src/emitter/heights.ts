// A node's height is above that of everything upstream of it, so joins can run lowest first.
// Heights are measured on demand: wiring in any order costs nothing until a join has to wait.
import type { GraphNode } from './sink'

/** Marks a node on the path being measured. Meeting one again means a loop. */
const MEASURING = -1

/** One node on that path, with the inputs that it has yet to look at. */
export interface Visit {
  _node: GraphNode
  _left: GraphNode[]
  _height: number
}

/** Replaced as a whole when a new edge contradicts it. */
export let heights = /* @__PURE__ */ new WeakMap<GraphNode, number>()

/** Chooses the edge of a loop that is to count as feedback, and says whether it found one. */
let cutLoop: ((path: Visit[], start: GraphNode) => boolean) | undefined

export function setLoopCutter(cutter: typeof cutLoop): void {
  cutLoop = cutter
}

export function forgetHeights(): void {
  heights = new WeakMap()
}

export const inputsOf = (node: GraphNode): GraphNode[] =>
  node._source ? [node._source] : [...(node._inputs ?? [])]

/** Keeps its own stack, since a graph may be far deeper than the engine's. */
export function heightOf(root: GraphNode): number {
  const path: Visit[] = []
  const enter = (node: GraphNode) => {
    heights.set(node, MEASURING)
    path.push({ _node: node, _left: inputsOf(node), _height: 0 })
  }
  if (!heights.has(root)) enter(root)
  for (let visit; (visit = path.at(-1));) {
    const input = visit._left.at(-1)
    const height = heights.get(input!)
    if (!input) heights.set(path.pop()!._node, visit._height)
    else if (height === undefined) enter(input)
    else if (height !== MEASURING || !cutLoop?.(path, input)) {
      visit._left.pop()
      // A sink never waits, so it shares the height of its source.
      visit._height = Math.max(visit._height, visit._node._source ? height : height + 1)
    }
  }
  return heights.get(root)!
}

/** Call after giving an input to a node that is already running. */
export function noteInput(node: GraphNode, input: GraphNode): void {
  if (heights.has(node) && heightOf(input) >= heights.get(node)!) forgetHeights()
}
