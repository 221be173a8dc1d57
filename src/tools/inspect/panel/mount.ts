import type * as Dagre from '@dagrejs/dagre'
import type { HostType } from '../../../emitter/types'
import { reject } from '../../../kernel/delivery/checks'
import type { Source } from '../../../kernel/delivery/shapes'
import { QueryEntry } from '../../../query/cache/queryEntry'
import { changesOn } from '../calls'
import { type Graph, graphOf, idOf } from '../graph'
import type { Cause } from '../happenings'
import { addWitness } from '../probe'
import { type InspectOptions, wantsStack } from '../stack'
import { namer, type Targets, targetsOf } from '../targets'
import { toEvent, type TraceEvent } from '../trace'
import { Controls } from './controls'
import { type Choice, choiceOf, Details } from './details'
import { Diagram } from './diagram'
import { builderFor } from './dom'
import { History } from './history'
import { Latest } from './latest'
import { legendOf } from './legend'
import { addStyle } from './style'
import { Timelines } from './timelines'

/** How soon it redraws after an event, and how often it looks for new subscribers, in ms. */
const [REDRAW, POLL] = [60, 1000]

/** Gives the library, or else what to tell the user. */
async function loadLayout(): Promise<typeof Dagre | string> {
  // In a `try`, so that a bundler lets it be missing.
  try {
    return await import('@dagrejs/dagre')
  } catch (error) {
    return `Install @dagrejs/dagre to see the graph. Loading it gave: ${String(error)}`
  }
}

const nodesOf = (graph: Graph) => new Map(graph.nodes.map(node => [node.id, node]))

/**
 * Shows a live panel inside an element: the graph with its values and the path of the latest publish,
 * and a timeline for each named emitter. A click on a node or a marble shows its whole value, what changed
 * and why, and with `{ stack: true }` the code that published it. Drawing the graph needs the package `@dagrejs/dagre`. Returns a function
 * that removes the panel.
 *
 * @example
 * const remove = mountInspector(document.body, { count: statefulStream(0) })
 * remove()
 */
export function mountInspector(
  element: HostType<'Element', object>,
  targets: Targets,
  options?: InspectOptions,
): () => void {
  if (!element?.ownerDocument) reject('mountInspector', 'an element', element)
  const named = targetsOf('mountInspector', targets)
  const nameOf = namer(named)
  const hasStack = wantsStack('mountInspector', options)
  const build = builderFor(element.ownerDocument)
  const { html } = build
  let graph = graphOf(targets)
  let nodes = nodesOf(graph)
  let layout: typeof Dagre | string = ''
  let choice: Choice | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  const [history, latest, origins] = [new History(), new Latest(), new WeakMap<Cause, TraceEvent>()]
  const [headline, narrow] = [html('p', { class: 'latest' }), html('button', {}, 'Only above and below')]
  const controls = new Controls(build, graph, draw, refresh)
  const diagram = new Diagram(build, id => choose(choiceOf(nodes.get(id)!, history)))
  const timelines = new Timelines(build, history, (id, marble) => choose({ node: nodes.get(id)!, marble }))
  const details = new Details(build, history, choose, narrow)
  narrow.onclick = () => controls.narrowTo(choice!.node)

  function choose(next: Choice | undefined): void {
    if (!next) diagram.focus(choice!.node.id)
    choice = next
    draw()
    // In a small window the details open below its edge, and the click would seem to do nothing.
    if (next) details.element.scrollIntoView?.({ block: 'nearest' })
  }

  function draw(): void {
    const [shown, timed] = controls.select(graph, latest.path)
    headline.textContent = latest.headline
    timelines.show(timed, choice?.marble, graph)
    details.show(choice, choice && nodes.get(choice.node.id))
    if (typeof layout === 'string') diagram.say(layout)
    else
      diagram.show(layout, shown, {
        whole: graph,
        path: latest.path,
        chosen: choice?.node.id,
        zoom: controls.zoom,
      })
  }

  function refresh(): void {
    clearTimeout(timer)
    timer = undefined
    if (!controls.isPaused) {
      nodes = nodesOf((graph = graphOf(targets)))
      history.keepOnly(nodes)
    }
    draw()
  }

  /** A query's new entry loads before the next refresh would find it. */
  const newEntryOf = (emitter: Source) =>
    emitter instanceof QueryEntry && named.some(([target]) => target === emitter._group)
      ? { id: idOf(emitter), name: nameOf(emitter)! }
      : undefined

  const stopListening = addWitness((emitter, happening, cause) => {
    const node = nodes.get(idOf(emitter)) ?? newEntryOf(emitter)
    if (!node) return
    if (controls.isPaused)
      return happening.type === 'value' ? history.skip(node.id, happening.value) : undefined
    const event = toEvent(emitter, happening, cause, nameOf, hasStack)
    if (cause.emitter.deref() === emitter && !origins.has(cause)) origins.set(cause, event)
    // A completion would hide the path of the answer that came just before it.
    if (event.type !== 'complete') latest.add(emitter, event, cause)
    history.add(
      node,
      event,
      origins.get(cause),
      emitter instanceof QueryEntry ? changesOn(emitter, nameOf) : {},
    )
    timer ??= setTimeout(() => {
      refresh()
      if (!controls.isPaused && !choice) diagram.reveal(latest.path.keys().next().value)
    }, REDRAW)
  }, hasStack)
  const poll = setInterval(() => controls.isPaused || refresh(), POLL)

  const host = html('div')
  const root = host.attachShadow({ mode: 'open' })
  const parts = [
    controls.element,
    headline,
    diagram.element,
    legendOf(build),
    details.element,
    timelines.element,
  ]
  addStyle(root)
  root.append(html('section', { class: 'panel', 'aria-label': 'Stream inspector' }, ...parts))
  element.append(host)
  draw()
  void loadLayout().then(loaded => {
    layout = loaded
    if (host.parentNode) draw()
  })

  return () => {
    stopListening()
    clearInterval(poll)
    clearTimeout(timer)
    host.remove()
  }
}
