// A node's height is above that of everything upstream of it, so joins can run lowest first.
// Heights are measured on demand: wiring in any order costs nothing until a join has to wait.
import type { GraphNode } from './sink'

/** One node on the path being measured, with the inputs that it has yet to look at. */
export interface Visit {
  _node: GraphNode
  _left: GraphNode[]
  _height: number
}

/** Replaced as a whole when a new edge contradicts it. */
export let heights = /* @__PURE__ */ new WeakMap<GraphNode, number>()

/** Chooses the edge of a loop that is to count as feedback, and says whether it found one. */
let cutLoop: ((path: Visit[], start: number) => boolean) | undefined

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
  /** Where each node stood on the path. Meeting one that still stands there means a loop. */
  const places = new Map<GraphNode, number>()
  const enter = (node: GraphNode) =>
    places.set(node, path.push({ _node: node, _left: inputsOf(node), _height: 0 }) - 1)
  if (!heights.has(root)) enter(root)
  for (let visit; (visit = path.at(-1));) {
    const input = visit._left.at(-1)
    const height = heights.get(input!)
    const place = places.get(input!)!
    if (!input) heights.set(path.pop()!._node, visit._height)
    else if (height === undefined && path[place]?._node !== input) enter(input)
    else if (height !== undefined || !cutLoop?.(path, place)) {
      visit._left.pop()
      // A sink never waits, so it shares the height of its source.
      visit._height = Math.max(visit._height, (height ?? 0) + (visit._node._source ? 0 : 1))
    }
  }
  return heights.get(root)!
}

/** Call after giving an input to a node that is already running. */
export function noteInput(node: GraphNode, input: GraphNode): void {
  if (heights.has(node) && heightOf(input) >= heights.get(node)!) forgetHeights()
}
