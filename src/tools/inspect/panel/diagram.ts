import type * as Dagre from '@dagrejs/dagre'
import { shorten } from '../brief'
import { captionOf, groupsOf, loadStateOf, titleOf } from '../caption'
import type { Graph, GraphEdge, GraphNode } from '../graph'
import { focusedIn, offerChoices, setTabStop } from './choices'
import type { Builder } from './dom'
import type { Path } from './latest'
import { type Box, CHARACTER, layOut, LONGEST } from './layout'
import { shortNamesOf } from './titles'

/** Laying out more would hold the page up for many seconds. */
const MOST_NODES = 1000

const keyOf = ({ nodes, edges }: Graph) =>
  [nodes.map(({ id, name }) => `${id}${name}`), edges.map(({ from, to }) => `${from}>${to}`)].join()

interface View {
  /** The graph of which a part is drawn. */
  readonly whole: Graph
  readonly path: Path
  readonly chosen: number | undefined
  readonly zoom: number
}

interface Drawn {
  readonly group: SVGElement
  readonly title: Element
  readonly detail: Element
  readonly tip: Element
  /** How many characters fit. */
  readonly room: number
}

/** The picture of the graph. It is laid out again only when nodes or edges come or go. */
export class Diagram {
  readonly element: HTMLElement
  private key = ''
  private nodes = new Map<number, Drawn>()
  private groups = new Map<number, { title: Element; room: number; shown: number }>()
  private edges: [GraphEdge, Element][] = []
  private size = { width: 0, height: 0 }

  constructor(
    private readonly build: Builder,
    choose: (id: number) => void,
  ) {
    this.element = build.html('div', { class: 'graph', role: 'group', 'aria-label': 'Graph' })
    offerChoices(this.element, item => choose(this.idOf(item)!))
  }

  say(message: string): void {
    this.key = ''
    this.element.replaceChildren(this.build.html('p', { class: 'note' }, message))
  }

  show(dagre: typeof Dagre, graph: Graph, { whole, path, chosen, zoom }: View): void {
    if (!graph.nodes.length)
      return this.say(whole.nodes.length ? 'No emitter has such a name.' : 'No emitters.')
    if (graph.nodes.length > MOST_NODES) return this.say('Too many emitters to draw. Filter them by name.')
    if (keyOf(graph) !== this.key) this.redraw(dagre, graph)
    this.element.firstElementChild!.setAttribute('width', String(this.size.width * zoom))
    this.element.firstElementChild!.setAttribute('height', String(this.size.height * zoom))
    const shortNames = shortNamesOf(whole, LONGEST)
    for (const node of graph.nodes) {
      const { group, title, detail, tip, room } = this.nodes.get(node.id)!
      const hasFailed = loadStateOf(node)?.status === 'failed'
      const classes = [
        hasFailed ? 'failed' : node.status,
        node.name !== undefined && 'named',
        path.get(node.id),
      ]
      group.setAttribute('class', ['node', ...classes].filter(Boolean).join(' '))
      group.setAttribute('aria-pressed', String(node.id === chosen))
      title.textContent = shortNames.get(node.id) ?? captionOf(node, LONGEST)[0]
      detail.textContent = shorten(captionOf(node, room)[1], room)
      tip.textContent = `${captionOf(node, 200).join(': ')}\n${node.kind}, ${node.status}, subscribers: ${node.subscribers}`
    }
    for (const [group, { length }] of groupsOf(whole.nodes)) {
      const drawn = this.groups.get(group.id)
      const share = drawn && drawn.shown < length ? `, ${drawn.shown} of ${length}` : ''
      if (drawn) drawn.title.textContent = shorten(titleOf(group), drawn.room - share.length) + share
    }
    for (const [{ from, to, kind }, line] of this.edges) {
      line.setAttribute('class', `edge ${kind} ${path.get(from) === 'lit' && path.has(to) ? 'lit' : ''}`)
    }
  }

  focus(id: number | undefined): void {
    this.nodes.get(id!)?.group.focus()
    setTabStop(this.element, 0)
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

  private idOf(element: Element | null): number | undefined {
    return [...this.nodes].find(([, { group }]) => group === element)?.[0]
  }

  private redraw(dagre: typeof Dagre, graph: Graph): void {
    const { svg } = this.build
    const { size, boxOf, pointsOf } = layOut(dagre, graph)
    const focused = this.idOf(focusedIn(this.element))
    this.key = keyOf(graph)
    this.size = size
    this.edges = graph.edges.map(edge => [edge, svg('polyline', { points: pointsOf(edge) })])
    this.nodes = new Map(graph.nodes.map(node => [node.id, this.drawNode(node, boxOf(node.id))]))
    this.groups = new Map()
    const frames = groupsOf(graph.nodes).map(([{ id }, members]) =>
      this.drawGroup(id, members.length, boxOf(id)),
    )
    const head = {
      markerUnits: 'userSpaceOnUse',
      markerWidth: 8,
      markerHeight: 8,
      refX: 8,
      refY: 4,
      orient: 'auto',
    }
    const parts = [
      svg('marker', { id: 'arrow', ...head }, svg('path', { d: 'M0 0L8 4L0 8z' })),
      ...frames,
      ...this.edges.map(([, line]) => line),
      ...Array.from(this.nodes.values(), ({ group }) => group),
    ]
    this.element.replaceChildren(svg('svg', { viewBox: `0 0 ${size.width} ${size.height}` }, ...parts))
    // An element with no `tabindex` cannot take the focus.
    setTabStop(this.element, 0)
    this.focus(focused)
  }

  private drawGroup(id: number, shown: number, box: Box): Element {
    const title = this.build.svg('text', { y: 15 - box.height / 2 })
    this.groups.set(id, { title, shown, room: Math.floor(box.width / CHARACTER) })
    return this.framed({ class: 'group' }, box, 8, title)
  }

  private drawNode(node: GraphNode, box: Box): Drawn {
    const { svg } = this.build
    const isBare = node.name === undefined && !('value' in node)
    const [detail, tip] = [svg('text', { class: 'detail', y: 12 }), svg('title')]
    const title = svg('text', { class: 'title', y: isBare ? 4 : -3 })
    const group = this.framed(
      { role: 'button', 'aria-label': node.name ?? node.step ?? node.kind },
      box,
      node.name === undefined ? 18 : 5,
      tip,
      title,
      detail,
    )
    return { group, title, detail, tip, room: Math.floor((box.width - 12) / CHARACTER) }
  }

  private framed(
    attributes: object,
    { x, y, width, height }: Box,
    rx: number,
    ...content: Element[]
  ): SVGElement {
    const { svg } = this.build
    const frame = svg('rect', { x: -width / 2, y: -height / 2, width, height, rx })
    return svg('g', { ...attributes, transform: `translate(${x} ${y})` }, frame, ...content)
  }
}
