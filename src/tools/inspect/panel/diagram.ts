import type * as Dagre from '@dagrejs/dagre'
import type { Graph, GraphEdge, GraphNode } from '../graph'
import { captionOf } from '../mermaid'
import type { Builder } from './dom'

const [CHARACTER, HEIGHT, LONGEST] = [6.8, 36, 26]

/** What the latest publish did at each node, by id. */
export type Path = Map<number, 'lit' | 'stopped'>

const keyOf = ({ nodes, edges }: Graph) =>
  [nodes.map(({ id, name }) => `${id}${name}`), edges.map(({ from, to }) => `${from}>${to}`)].join()

/** Wide enough for any value, so that a new one needs no new layout. */
const widthOf = (node: GraphNode) =>
  16 + CHARACTER * Math.max(captionOf(node, LONGEST)[0].length, 'value' in node || node.name ? 16 : 0)

/** The picture of the graph. It is laid out again only when nodes or edges come or go. */
export class Diagram {
  readonly element: HTMLElement
  private key = ''
  private nodes = new Map<number, { group: Element; detail: Element; tip: Element; room: number }>()
  private edges: [GraphEdge, Element][] = []
  private size = { width: 0, height: 0 }

  constructor(private readonly build: Builder) {
    this.element = build.html('div', { class: 'graph', role: 'group', 'aria-label': 'Graph', tabindex: 0 })
  }

  say(message: string): void {
    this.key = ''
    this.element.replaceChildren(this.build.html('p', { class: 'note' }, message))
  }

  show(dagre: typeof Dagre, graph: Graph, path: Path, zoom: number): void {
    if (keyOf(graph) !== this.key) this.layOut(dagre, graph)
    this.element.firstElementChild!.setAttribute('width', String(this.size.width * zoom))
    this.element.firstElementChild!.setAttribute('height', String(this.size.height * zoom))
    for (const node of graph.nodes) {
      const { group, detail, tip, room } = this.nodes.get(node.id)!
      group.setAttribute(
        'class',
        `node ${node.status} ${node.name === undefined ? '' : 'named'} ${path.get(node.id) ?? ''}`,
      )
      detail.textContent = captionOf(node, room)[1]
      tip.textContent = `${captionOf(node, 200).join(': ')}\n${node.kind}, ${node.status}, subscribers: ${node.subscribers}`
    }
    for (const [{ from, to, kind }, line] of this.edges) {
      line.setAttribute('class', `edge ${kind} ${path.get(from) === 'lit' && path.has(to) ? 'lit' : ''}`)
    }
  }

  /** Scrolls a node to the middle, unless it can be seen. */
  reveal(id: number | undefined): void {
    const [box, view] = [
      this.nodes.get(id!)?.group.getBoundingClientRect(),
      this.element.getBoundingClientRect(),
    ]
    if (
      !box ||
      (box.left >= view.left && box.right <= view.right && box.top >= view.top && box.bottom <= view.bottom)
    )
      return
    this.element.scrollLeft += box.left + box.width / 2 - view.left - view.width / 2
    this.element.scrollTop += box.top + box.height / 2 - view.top - view.height / 2
  }

  private layOut(dagre: typeof Dagre, graph: Graph): void {
    const { svg } = this.build
    const layout = new dagre.graphlib.Graph().setGraph({
      rankdir: 'LR',
      nodesep: 12,
      edgesep: 6,
      ranksep: 30,
      marginx: 10,
      marginy: 10,
    })
    for (const node of graph.nodes) layout.setNode(String(node.id), { width: widthOf(node), height: HEIGHT })
    for (const { from, to } of graph.edges) layout.setEdge(String(from), String(to), {})
    dagre.layout(layout)

    this.key = keyOf(graph)
    this.size = layout.graph() as Diagram['size']
    this.edges = graph.edges.map(edge => {
      const { points } = layout.edge(String(edge.from), String(edge.to)) as {
        points: { x: number; y: number }[]
      }
      return [edge, svg('polyline', { points: points.map(({ x, y }) => `${x},${y}`).join(' ') })]
    })
    this.nodes = new Map(
      graph.nodes.map(node => {
        const { x, y, width } = layout.node(String(node.id)) as { x: number; y: number; width: number }
        const isBare = node.name === undefined && !('value' in node)
        const [detail, tip] = [svg('text', { class: 'detail', y: 12 }), svg('title')]
        const group = svg(
          'g',
          { transform: `translate(${x} ${y})` },
          tip,
          svg('rect', {
            x: -width / 2,
            y: -HEIGHT / 2,
            width,
            height: HEIGHT,
            rx: node.name === undefined ? 18 : 5,
          }),
          svg('text', { class: 'title', y: isBare ? 4 : -3 }, captionOf(node, LONGEST)[0]),
          detail,
        )
        return [node.id, { group, detail, tip, room: Math.floor((width - 12) / CHARACTER) }]
      }),
    )
    const arrow = svg(
      'marker',
      {
        id: 'arrow',
        markerUnits: 'userSpaceOnUse',
        markerWidth: 8,
        markerHeight: 8,
        refX: 8,
        refY: 4,
        orient: 'auto',
      },
      svg('path', { d: 'M0 0L8 4L0 8z' }),
    )
    const parts = [
      ...this.edges.map(([, line]) => line),
      ...Array.from(this.nodes.values(), ({ group }) => group),
    ]
    this.element.replaceChildren(
      svg('svg', { viewBox: `0 0 ${this.size.width} ${this.size.height}` }, arrow, ...parts),
    )
  }
}
