import { groupsOf } from '../caption'
import type { Graph, GraphEdge, GraphNode } from '../graph'

/** Keeps the nodes that pass a test, and joins those between which only others stood. */
export function outline({ nodes, edges }: Graph, isShown: (node: GraphNode) => boolean): Graph {
  const shown = new Set(nodes.filter(isShown).map(({ id }) => id))
  const outgoing = new Map(nodes.map(({ id }) => [id, [] as GraphEdge[]]))
  for (const edge of edges) outgoing.get(edge.from)!.push(edge)
  const edgesFrom = (from: number) => {
    const reached = new Map(outgoing.get(from)!.map(edge => [edge.to, edge]))
    for (const id of reached.keys()) {
      if (!shown.has(id))
        for (const edge of outgoing.get(id)!) if (!reached.has(edge.to)) reached.set(edge.to, edge)
    }
    return [...reached.values()]
      .filter(({ to }) => shown.has(to) && to !== from)
      .map(edge => ({ ...edge, from }))
  }
  return { nodes: nodes.filter(isShown), edges: [...shown].flatMap(edgesFrom) }
}

/** Keeps the nodes that pass a test, their neighbours, and the edges that touch the former. */
export function around({ nodes, edges }: Graph, isWanted: (node: GraphNode) => boolean): Graph {
  const wanted = new Set(nodes.filter(isWanted).map(({ id }) => id))
  const touching = edges.filter(({ from, to }) => wanted.has(from) || wanted.has(to))
  const kept = new Set([...wanted, ...touching.flatMap(({ from, to }) => [from, to])])
  return { nodes: nodes.filter(({ id }) => kept.has(id)), edges: touching }
}

/** The given nodes, and all that a walk along the edges comes to from them. */
function reach(edges: readonly GraphEdge[], from: Iterable<number>, way: 'up' | 'down'): Set<number> {
  const next = new Map<number, number[]>()
  for (const edge of edges) {
    const [near, far] = way === 'down' ? [edge.from, edge.to] : [edge.to, edge.from]
    if (!next.get(near)?.push(far)) next.set(near, [far])
  }
  const reached = new Set(from)
  for (const id of reached) for (const far of next.get(id) ?? []) reached.add(far)
  return reached
}

const only = ({ nodes, edges }: Graph, isKept: (id: number) => boolean): Graph => ({
  nodes: nodes.filter(({ id }) => isKept(id)),
  edges: edges.filter(({ from, to }) => isKept(from) && isKept(to)),
})

/** Keeps one node, all that leads to it, and all that it leads to. */
export function aboveAndBelow(graph: Graph, middle: number): Graph {
  const [above, below] = [reach(graph.edges, [middle], 'up'), reach(graph.edges, [middle], 'down')]
  return only(graph, id => above.has(id) || below.has(id))
}

/** How many members of a group are shown. */
const FEW_MEMBERS = 8

/** Keeps the members of each group that matter most, and drops the others with the unnamed nodes below them. */
export function fewMembers(graph: Graph, weightOf: (member: GraphNode) => number): Graph {
  const excess = groupsOf(graph.nodes).flatMap(([, members]) =>
    members.sort((a, b) => weightOf(b) - weightOf(a)).slice(FEW_MEMBERS),
  )
  const idsOf = (nodes: readonly GraphNode[]) => nodes.map(({ id }) => id)
  const unnamed = new Set(idsOf(graph.nodes.filter(node => node.name === undefined)))
  const intoUnnamed = graph.edges.filter(({ to }) => unnamed.has(to))
  const dropped = reach(intoUnnamed, idsOf(excess), 'down')
  return only(graph, id => !dropped.has(id))
}
