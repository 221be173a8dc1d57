import { reject } from '../../kernel/delivery/checks'
import { brief, shorten } from './brief'
import type { Graph, GraphEdge, GraphNode } from './graph'

/** Mermaid looks for formulas, icons and line breaks even in escaped text. An invisible joiner hides them. */
const disarm = (text: string) => text.replace(/\$(?=\$)|:(?=fa-)|\\(?=n)/g, '$&\u2060')

/** All but plain letters, digits and spaces become Mermaid's numeric entities, which it shows as text. */
const escape = (text: string) =>
  disarm(text).replace(/[^\p{L}\p{N} ]/gu, character => `#${character.codePointAt(0)};`)

/** A node's name, and what it holds or how it ended. */
export function captionOf(node: GraphNode, length: number): [title: string, detail: string] {
  const held =
    'error' in node ? `✗ ${brief(node.error, length)}` : 'value' in node ? brief(node.value, length) : ''
  const detail = node.status === 'completed' ? `${held} (completed)`.trim() : held
  return [shorten(node.name ?? node.kind, length), detail || (node.name === undefined ? '' : node.kind)]
}

const arrows = { input: '-->', inner: '-.->', connect: '==>' }

/**
 * Writes a graph as a Mermaid flowchart. Connections are thick, and inner emitters dotted.
 *
 * @example
 * console.log(toMermaid(graphOf({ count: statefulStream(1) })).includes('count<br>1')) // logs true
 */
export function toMermaid(graph: Graph): string {
  if (!Array.isArray(graph?.nodes) || !Array.isArray(graph.edges))
    reject('toMermaid', 'a graph from graphOf', graph)
  const nodes = graph.nodes.map(node => {
    const text = `"${captionOf(node, 60).filter(Boolean).map(escape).join('<br>') || ' '}"`
    return node.name === undefined ? `n${node.id}([${text}])` : `n${node.id}[${text}]`
  })
  const edges = graph.edges.map(({ from, to, kind }: GraphEdge) => `n${from} ${arrows[kind]} n${to}`)
  return ['flowchart LR', ...nodes, ...edges].join('\n  ')
}
