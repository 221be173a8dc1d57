import type { Graph, GraphNode } from '../graph'
import { detailOf } from '../trace'
import { offerChoices, setTabStop } from './choices'
import { type Builder, setChildren } from './dom'
import type { History, Marble } from './history'
import { shortNamesOf } from './titles'

/** How many ms the timelines show. */
const WINDOW = 10_000
/** How many characters of a name fit its column. */
const NAME_ROOM = 23

interface Row {
  readonly element: HTMLElement
  readonly name: HTMLElement
  readonly track: Element
  readonly last: HTMLElement
}

/**
 * A marble timeline for each named emitter. The timelines end at the latest event, and so do not move between
 * events.
 */
export class Timelines {
  readonly element: HTMLElement
  private rows = new Map<number, Row>()
  private readonly shapes = new WeakMap<Marble, Element>()

  constructor(
    private readonly build: Builder,
    private readonly history: History,
    private readonly choose: (id: number, marble: Marble) => void,
  ) {
    this.element = build.html('div', { class: 'timelines', role: 'list', 'aria-label': 'Timelines' })
  }

  show(nodes: readonly GraphNode[], chosen: Marble | undefined, whole: Graph): void {
    const shortNames = shortNamesOf(whole, NAME_ROOM)
    this.rows = new Map(nodes.map(({ id }) => [id, this.rows.get(id) ?? this.newRow(id)]))
    setChildren(
      this.element,
      Array.from(this.rows.values(), row => row.element),
    )
    for (const node of nodes) this.fill(node, chosen, shortNames.get(node.id))
  }

  private newRow(id: number): Row {
    const { html, svg } = this.build
    const [name, track, last] = [html('span'), svg('g'), html('span', { class: 'last' })]
    const line = svg('svg', {}, svg('line', { x1: 0, x2: '100%', y1: 11, y2: 11 }), track)
    offerChoices(track, shape => {
      const marble = this.history.of(id).find(each => this.shapes.get(each) === shape)
      if (marble) this.choose(id, marble)
    })
    return { element: html('div', { class: 'row', role: 'listitem' }, name, line, last), name, track, last }
  }

  private fill(node: GraphNode, chosen: Marble | undefined, shortName = node.name!): void {
    const { name, track, last } = this.rows.get(node.id)!
    const [marbles, { end }] = [this.history.of(node.id), this.history]
    name.title = node.name!
    name.textContent = shortName
    last.title = last.textContent = marbles.length ? detailOf(marbles.at(-1)!.event) : ''
    const shapes = marbles
      .filter(({ event }) => event.time > end - WINDOW)
      .map(marble => {
        const shape = this.shapeOf(marble)
        const x = `${97 - ((end - marble.event.time) / WINDOW) * 94}%`
        shape.setAttribute(shape.tagName === 'circle' ? 'cx' : 'x', x)
        shape.setAttribute('aria-pressed', String(marble === chosen))
        return shape
      })
    setChildren(track, shapes)
    setTabStop(track, -1)
  }

  private shapeOf(marble: Marble): Element {
    if (this.shapes.has(marble)) return this.shapes.get(marble)!
    const { svg } = this.build
    const { type } = marble.event
    const tip = svg('title', {}, detailOf(marble.event))
    const shape =
      type === 'value' || type === 'stop'
        ? svg('circle', { role: 'button', class: type, cy: 11, r: 5 }, tip)
        : svg('text', { role: 'button', y: 16 }, tip, type === 'error' ? '✗' : '|')
    this.shapes.set(marble, shape)
    return shape
  }
}
