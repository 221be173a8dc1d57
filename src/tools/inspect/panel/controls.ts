import type { Graph, GraphNode } from '../graph'
import type { Builder } from './dom'
import type { Path } from './latest'
import { aboveAndBelow, around, fewMembers, outline } from './outline'

/** A graph with more nodes than this opens with only its named ones. */
const FEW_NODES = 60

const isNamed = (node: GraphNode) => node.name !== undefined

/** The bar, and the part of the graph that it asks for. */
export class Controls {
  readonly element: HTMLElement
  isPaused = false
  zoom = 1
  /** The node whose surroundings alone are shown. */
  private middle: GraphNode | undefined
  private readonly filter: HTMLInputElement
  private readonly unnamed: HTMLInputElement
  private readonly widen: HTMLElement
  private readonly count: HTMLElement

  constructor(
    { html }: Builder,
    graph: Graph,
    private readonly onChange: () => void,
    onPause: () => void,
  ) {
    const pause = html('button', { 'aria-pressed': 'false' }, 'Pause')
    const zoomBy = (factor: number, label: string, sign: string) =>
      Object.assign(html('button', { 'aria-label': label }, sign), {
        onclick: () => {
          this.zoom = Math.max(0.1, Math.min(2, this.zoom * factor))
          onChange()
        },
      })
    this.filter = html('input', {
      type: 'search',
      'aria-label': 'Filter by name',
      placeholder: 'Filter by name',
    })
    this.unnamed = html('input', { type: 'checkbox' })
    this.unnamed.checked = fewMembers(graph, () => 0).nodes.length <= FEW_NODES
    this.widen = html('button', { hidden: '' })
    this.count = html('span', { class: 'count' })
    pause.onclick = () => {
      pause.setAttribute('aria-pressed', String((this.isPaused = !this.isPaused)))
      onPause()
    }
    this.filter.oninput = this.unnamed.onchange = onChange
    this.widen.onclick = () => {
      this.filter.focus()
      this.narrowTo(undefined)
    }
    this.element = html(
      'div',
      { class: 'bar' },
      pause,
      this.filter,
      html('label', {}, this.unnamed, 'Unnamed emitters'),
      zoomBy(1 / 1.4, 'Zoom out', '−'),
      zoomBy(1.4, 'Zoom in', '+'),
      this.widen,
      this.count,
    )
  }

  narrowTo(node: GraphNode | undefined): void {
    this.middle = node
    this.filter.value = ''
    this.widen.hidden = !node
    this.widen.textContent = `Show all, not only around ${node?.name ?? node?.kind}`
    this.onChange()
  }

  /** Returns the part to draw, and the nodes that get a timeline. */
  select(graph: Graph, path: Path): [Graph, GraphNode[]] {
    const [wanted, middle] = [this.filter.value.trim().toLowerCase(), this.middle?.id]
    const matches = (node: GraphNode) => !wanted || !!node.name?.toLowerCase().includes(wanted)
    const weightOf = (node: GraphNode) =>
      (matches(node) ? 4 : 0) + (path.get(node.id) === 'lit' ? 2 : 0) + (node.subscribers ? 1 : 0)
    // A search looks through the whole graph, also while that is narrowed.
    const part = fewMembers(middle && !wanted ? aboveAndBelow(graph, middle) : graph, weightOf)
    const shown = around(
      this.unnamed.checked ? part : outline(part, node => isNamed(node) || node.id === middle),
      matches,
    )
    this.count.textContent = `${shown.nodes.length} of ${graph.nodes.length} emitters`
    return [shown, shown.nodes.filter(node => isNamed(node) && matches(node))]
  }
}
