import type { GraphNode } from '../graph'
import type { TraceEvent } from '../trace'
import type { Builder } from './dom'

/** How many events are kept for each emitter, and how many ms the timelines show. */
const [HISTORY, WINDOW] = [100, 10_000]

/** An event as text, so that the history holds on to no value. */
export interface Marble {
  readonly type: TraceEvent['type']
  readonly time: number
  readonly text: string
}

/** A marble timeline for each named emitter. They end at the latest event, and so stand still in between. */
export class Timelines {
  readonly element: HTMLElement
  private readonly history = new Map<number, Marble[]>()
  private end = 0

  constructor(private readonly build: Builder) {
    this.element = build.html('div', {
      class: 'timelines',
      role: 'list',
      'aria-label': 'Timelines',
      tabindex: 0,
    })
  }

  add(id: number, marble: Marble): void {
    const marbles = this.history.get(id) ?? []
    this.history.set(id, marbles)
    if (marbles.push(marble) > HISTORY) marbles.shift()
    this.end = marble.time
  }

  /** `named` are all the named emitters that there are now. The history of any other is dropped. */
  show(named: GraphNode[], isShown: (node: GraphNode) => boolean): void {
    const ids = new Set(named.map(({ id }) => id))
    for (const id of this.history.keys()) if (!ids.has(id)) this.history.delete(id)
    this.element.replaceChildren(...named.filter(isShown).map(node => this.rowOf(node)))
  }

  private rowOf({ id, name }: GraphNode): HTMLElement {
    const { html, svg } = this.build
    const marbles = this.history.get(id) ?? []
    const drawn = marbles
      .filter(({ time }) => time > this.end - WINDOW)
      .map(({ type, time, text }) => {
        const x = `${97 - ((this.end - time) / WINDOW) * 94}%`
        const tip = svg('title', {}, text)
        if (type === 'value' || type === 'stop')
          return svg('circle', { class: type, cx: x, cy: 11, r: 5 }, tip)
        return svg('text', { x, y: 16 }, tip, type === 'error' ? '✗' : '|')
      })
    const last = marbles.at(-1)?.text ?? ''
    return html(
      'div',
      { class: 'row', role: 'listitem' },
      html('span', { title: name! }, name!),
      svg('svg', { 'aria-hidden': 'true' }, svg('line', { x1: 0, x2: '100%', y1: 11, y2: 11 }), ...drawn),
      html('span', { class: 'last', title: last }, last),
    )
  }
}
