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
