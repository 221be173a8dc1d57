import { reject } from '../../kernel/delivery/checks'
import { captionOf, groupsOf, titleOf } from './caption'
import type { Graph, GraphEdge } from './graph'

/** What Mermaid takes by default. Only the page that runs it can raise these. */
const [MAX_EDGES, MAX_TEXT] = [500, 50_000]

/** Mermaid looks for formulas, icons and line breaks even in escaped text. An invisible joiner hides them. */
const disarm = (text: string) => text.replace(/\$(?=\$)|:(?=fa-)|\\(?=n)/g, '$&\u2060')

/**
 * All but plain letters, digits and spaces become Mermaid's numeric entities, which it shows as text. So does
 * a space after `direction`, or else the whole line would be taken for that statement.
 */
const escape = (text: string) =>
  disarm(text).replace(/[^\p{L}\p{N} ]|(?<=direction) /gu, character => `#${character.codePointAt(0)};`)

function adviceFor(edges: number, characters: number): string {
  // With room for the first line, and for this one.
  const text = characters + 500
  if (edges <= MAX_EDGES && text <= MAX_TEXT) return ''
  const settings = `{ maxEdges: ${Math.max(edges, MAX_EDGES)}, maxTextSize: ${Math.max(text, MAX_TEXT)} }`
  return `\n  %% Too large for Mermaid's defaults. Call mermaid.initialize(${settings}), or narrow it in mountInspector.`
}

const arrows = { input: '-->', inner: '-.->', connect: '==>' }

/**
 * Writes a graph as a Mermaid flowchart. Connections are thick, and inner emitters dotted. If it is
 * larger than Mermaid takes by default, its second line is a comment with the settings that it needs.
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
  const groups = groupsOf(graph.nodes).flatMap(([group, members]) => [
    `subgraph n${group.id}["${escape(titleOf(group))}"]`,
    ...members.map(({ id }) => `  n${id}`),
    'end',
  ])
  const body = ['', ...nodes, ...groups, ...edges].join('\n  ')
  return `flowchart LR${adviceFor(edges.length, body.length)}${body}`
}
