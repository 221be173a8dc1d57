import { NOTHING } from '../../../kernel/delivery/shapes'
import type { Changes } from '../calls'
import { captionOf, counted, loadStateOf } from '../caption'
import type { GraphNode } from '../graph'
import { detailOf, summaryOf, timeOf } from '../trace'
import { changesOf } from './changes'
import type { Builder } from './dom'
import { type History, type Marble, valueOf } from './history'
import { treeOf } from './tree'

/** How many changes are listed. */
const MOST_CHANGES = 50

/** A node, at one of its events or else as it was when it was chosen. */
export interface Choice {
  readonly node: GraphNode
  readonly marble: Marble | undefined
}

/** The last event with a value, unless the node has another by now, or has thrown. */
export function choiceOf(node: GraphNode, history: History): Choice {
  const marble = history
    .of(node.id)
    .filter(({ event }) => event.type === ('error' in node ? 'error' : 'value'))
    .at(-1)
  const isOld =
    marble?.event.type === 'value' && 'value' in node && !Object.is(marble.event.value, node.value)
  return { node, marble: isOld ? undefined : marble }
}

function causeOf({ event, origin }: Marble): string {
  const { cause } = event
  const why = event.type === 'value' && event.why
  // An entry that is its own origin has nothing to add to why it changed.
  if (why && (cause.name === event.name || origin === event) && !cause.within) return `#${cause.id}: ${why}`
  const within = cause.within
    ? `, in a subscriber that heard of #${cause.within.id} ${cause.within.name}`
    : ''
  return `#${cause.id}: ${origin ? summaryOf(origin) : `from ${cause.name}`}${within}${why ? `. Here: ${why}` : ''}`
}

/** The whole value of one event, what it changed, and why. Later events do not replace it. */
export class Details {
  readonly element: HTMLElement
  private shown: Choice | undefined
  private readonly title: HTMLElement
  private readonly facts: HTMLElement
  private readonly now: HTMLElement
  private readonly body: HTMLElement
  private readonly steps: [button: HTMLElement, step: number][]

  constructor(
    private readonly build: Builder,
    private readonly history: History,
    choose: (choice: Choice | undefined) => void,
    /** More buttons for its bar. */
    ...actions: HTMLElement[]
  ) {
    const { html } = build
    const close = html('button', {}, 'Close')
    this.title = html('h2')
    this.facts = html('span', { class: 'facts' })
    this.now = html('p', { class: 'now' })
    this.body = html('div', { class: 'columns' })
    this.steps = [
      [html('button', {}, 'Earlier'), -1],
      [html('button', {}, 'Later'), 1],
    ]
    for (const [button, step] of this.steps)
      button.onclick = () =>
        this.beside(step) && choose({ node: this.shown!.node, marble: this.beside(step) })
    close.onclick = () => choose(undefined)
    const buttons = [...this.steps.map(([button]) => button), ...actions, close]
    const bar = html('div', { class: 'bar' }, this.title, this.facts, ...buttons)
    this.element = html(
      'section',
      { class: 'details', 'aria-label': 'Details', hidden: '' },
      bar,
      this.body,
      this.now,
    )
  }

  /** `now` is the chosen node as it is now, if it is still there. */
  show(choice: Choice | undefined, now: GraphNode | undefined): void {
    this.element.hidden = !choice
    if (choice !== this.shown) this.body.replaceChildren(...(choice ? this.columnsOf(choice) : []))
    this.shown = choice
    if (!choice) return
    const { name, step, kind } = choice.node
    const status = now && (loadStateOf(now) ? captionOf(now, 60)[1] : now.status)
    this.title.textContent = name ?? step ?? kind
    // The heading describes the value below it, and so is not updated. The current state has a line of its own.
    this.facts.textContent = `${kind}, as it was ${choice.marble ? `at ${timeOf(choice.marble.event)} local time` : 'when it was chosen'}`
    const later = this.beside(1) ? '. There are later events' : ''
    this.now.textContent = `Now: ${now ? `${status}, ${counted(now.subscribers, 'subscriber')}` : 'gone'}${later}`
    // Not `disabled`, which would take the focus away.
    for (const [button, step] of this.steps) button.setAttribute('aria-disabled', String(!this.beside(step)))
  }

  private beside(step: number): Marble | undefined {
    const marbles = this.history.of(this.shown!.node.id)
    return marbles[marbles.indexOf(this.shown!.marble!) + step]
  }

  private columnsOf({ node, marble }: Choice): HTMLElement[] {
    const { html } = this.build
    const column = (title: string, ...content: Node[]) =>
      html('div', { role: 'group', 'aria-label': title }, html('h3', {}, title), ...content)
    const held = marble?.event ?? node
    const value = 'error' in held ? held.error : valueOf(held)
    const instead = marble ? detailOf(marble.event) : 'None is known.'
    const cause = marble ? `${timeOf(marble.event)} ${causeOf(marble)}` : 'No publish of it has been seen.'
    const calls = this.callsIn(marble ?? node)
    const stack = marble?.event.cause.stack
    return [
      column(
        'error' in held ? 'Error' : 'Value',
        value === NOTHING ? this.note(instead) : treeOf(this.build, value),
      ),
      column('Changes', ...this.changesIn(marble)),
      ...(calls.length ? [column('Calls', ...calls)] : []),
      column('Cause', this.note(cause), ...(stack ? [html('div', { class: 'leaf stack' }, stack)] : [])),
    ]
  }

  /** The newest on top, as they lie on the server's value. */
  private callsIn({ changes = [], ...beneath }: Changes): HTMLElement[] {
    const lines = changes
      .slice(-MOST_CHANGES)
      .reverse()
      .map(change =>
        'input' in change
          ? treeOf(this.build, change.input, `${change.name}, ${change.status}`)
          : this.note(`${change.name}, ${change.status}`),
      )
    if (changes.length > MOST_CHANGES) lines.push(this.note('There are more.'))
    return 'serverValue' in beneath
      ? [...lines, treeOf(this.build, beneath.serverValue, "the server's value")]
      : lines
  }

  private changesIn(marble: Marble | undefined): HTMLElement[] {
    const unknown = 'No earlier value is known.'
    if (marble?.event.type !== 'value') return [this.note(marble ? 'None.' : unknown)]
    if (marble.before === NOTHING) return [this.note(unknown)]
    const { html } = this.build
    const side = (name: string, value: unknown) =>
      value === NOTHING ? [] : [treeOf(this.build, value, name)]
    const lines: HTMLElement[] = []
    for (const { path, before, after } of changesOf(marble.before, marble.event.value)) {
      if (lines.length === MOST_CHANGES) return [...lines, this.note('There are more.')]
      const sides = [
        ...side(after === NOTHING ? 'removed' : 'was', before),
        ...side(before === NOTHING ? 'added' : 'now', after),
      ]
      lines.push(html('div', { class: 'change' }, html('div', { class: 'path' }, path.join('.')), ...sides))
    }
    const isSame = Object.is(marble.before, marble.event.value)
    return lines.length
      ? lines
      : [this.note(isSame ? 'None: it is the same value.' : 'None: it is an equal copy.')]
  }

  private note(text: string): HTMLElement {
    return this.build.html('p', {}, text)
  }
}
