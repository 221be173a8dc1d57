// Where the nodes, groups and edges of a graph go.
import type * as Dagre from '@dagrejs/dagre'
import { captionOf, groupsOf } from '../caption'
import type { Graph, GraphEdge, GraphNode } from '../graph'

/** The width of a character and the height of a node, in pixels, and the most characters in a node. */
export const [CHARACTER, HEIGHT, LONGEST] = [6.8, 36, 30]

/** By its middle. */
export interface Box {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

export interface Layout {
  readonly size: { readonly width: number; readonly height: number }
  /** Of a node or a group. */
  boxOf(id: number): Box
  pointsOf(edge: GraphEdge): string
}

/** Wide enough for any value, so that a new one needs no new layout. */
function widthOf(node: GraphNode): number {
  const least = node.group ? LONGEST : 'value' in node || node.name ? 16 : 0
  return 16 + CHARACTER * Math.max(captionOf(node, LONGEST)[0].length, least)
}

/** dagre copies lists of names with `structuredClone`, which jsdom lacks. */
function withClone(action: () => void): void {
  if ('structuredClone' in globalThis) return action()
  Object.assign(globalThis, { structuredClone: (value: unknown) => JSON.parse(JSON.stringify(value)) })
  try {
    action()
  } finally {
    Reflect.deleteProperty(globalThis, 'structuredClone')
  }
}

export function layOut(dagre: typeof Dagre, { nodes, edges }: Graph): Layout {
  const groups = groupsOf(nodes)
  const layout = new dagre.graphlib.Graph({ compound: groups.length > 0 }).setGraph({
    rankdir: 'LR',
    nodesep: 12,
    // This is also the padding of a group, whose title needs the room.
    edgesep: groups.length ? 28 : 6,
    ranksep: 30,
    marginx: 10,
    marginy: 10,
  })
  for (const node of nodes) layout.setNode(String(node.id), { width: widthOf(node), height: HEIGHT })
  for (const [{ id }, members] of groups) {
    layout.setNode(String(id), {})
    for (const member of members) layout.setParent(String(member.id), String(id))
  }
  for (const { from, to } of edges) layout.setEdge(String(from), String(to), {})
  withClone(() => dagre.layout(layout))
  return {
    size: layout.graph() as Layout['size'],
    boxOf: id => layout.node(String(id)) as Box,
    pointsOf: ({ from, to }) =>
      (layout.edge(String(from), String(to)).points as Box[]).map(({ x, y }) => `${x},${y}`).join(' '),
  }
}
