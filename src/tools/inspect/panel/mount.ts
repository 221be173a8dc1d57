import type * as Dagre from '@dagrejs/dagre'
import type { HostType } from '../../../emitter/types'
import { reject } from '../../../kernel/delivery/checks'
import type { Source } from '../../../kernel/delivery/shapes'
import { type GraphNode, graphOf, idOf } from '../graph'
import type { Cause } from '../happenings'
import { addWitness } from '../probe'
import { namer, type Targets, targetsOf } from '../targets'
import { detailOf, summaryOf, toEvent, type TraceEvent } from '../trace'
import { Diagram, type Path } from './diagram'
import { builderFor } from './dom'
import { around, outline } from './outline'
import { addStyle } from './style'
import { Timelines } from './timelines'

/** A graph with more nodes than this opens with only its named ones. */
const FEW_NODES = 60
/** How soon it redraws after an event, and how often it looks for new subscribers, in ms. */
const [REDRAW, POLL] = [60, 1000]

async function loadLayout(): Promise<typeof Dagre | undefined> {
  // In a `try`, so that a bundler lets it be missing.
  try {
    return await import('@dagrejs/dagre')
  } catch {
    return undefined
  }
}

/**
 * Shows a live panel inside an element: the graph with its values and the path of the latest publish,
 * and a timeline for each named emitter. Drawing the graph needs the package `@dagrejs/dagre`. Returns a
 * function that removes the panel.
 *
 * @example
 * const remove = mountInspector(document.body, { count: statefulStream(0) })
 * remove()
 */
export function mountInspector(element: HostType<'Element', object>, targets: Targets): () => void {
  if (!element?.ownerDocument) reject('mountInspector', 'an element', element)
  const nameOf = namer(targetsOf('mountInspector', targets))
  const build = builderFor(element.ownerDocument)
  const { html } = build
  const [diagram, timelines] = [new Diagram(build), new Timelines(build)]
  let graph = graphOf(targets)
  let known = new Set(graph.nodes.map(({ id }) => id))
  let dagre: typeof Dagre | undefined
  let [isPaused, zoom] = [false, 1]
  let latest: { cause: Cause; path: Path; text: string; stops: Set<string> } | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  const pause = html('button', { 'aria-pressed': 'false' }, 'Pause')
  const filter = html('input', {
    type: 'search',
    'aria-label': 'Filter by name',
    placeholder: 'Filter by name',
  })
  const unnamed = Object.assign(html('input', { type: 'checkbox' }), {
    checked: graph.nodes.length <= FEW_NODES,
  })
  const [zoomOut, zoomIn] = [
    html('button', { 'aria-label': 'Zoom out' }, '−'),
    html('button', { 'aria-label': 'Zoom in' }, '+'),
  ]
  const [count, summary] = [html('span', { class: 'count' }), html('p', { class: 'latest' })]

  function draw(): void {
    const wanted = filter.value.trim().toLowerCase()
    const isNamed = (node: GraphNode) => node.name !== undefined
    const matches = (node: GraphNode) => !wanted || !!node.name?.toLowerCase().includes(wanted)
    const shown = around(unnamed.checked ? graph : outline(graph, isNamed), matches)
    count.textContent = `${shown.nodes.length} of ${graph.nodes.length} emitters`
    summary.textContent = latest
      ? [latest.text, ...latest.stops].join(' · ')
      : 'Nothing has been published yet.'
    timelines.show(graph.nodes.filter(isNamed), matches)
    if (!shown.nodes.length) diagram.say('No emitter has such a name.')
    else if (dagre) diagram.show(dagre, shown, latest?.path ?? new Map(), zoom)
  }

  function refresh(): void {
    clearTimeout(timer)
    timer = undefined
    if (isPaused) return
    graph = graphOf(targets)
    known = new Set(graph.nodes.map(({ id }) => id))
    draw()
  }

  /** Adds an event to the path of the latest publish, or begins a new one. */
  function follow(emitter: Source, event: TraceEvent, cause: Cause): void {
    const [id, text] = [idOf(emitter), summaryOf(event)]
    if (latest?.cause !== cause) {
      const origin = cause.emitter.deref() === emitter ? text : `from ${event.cause.name}, ${text}`
      latest = { cause, path: new Map(), text: `Latest: ${origin}`, stops: new Set() }
    }
    if (event.type !== 'stop') latest.path.set(id, 'lit')
    else if (!latest.path.has(id)) latest.path.set(id, 'stopped')
    if (event.type === 'stop' && latest.stops.size < 3 && !latest.text.endsWith(text)) latest.stops.add(text)
  }

  const stopListening = addWitness((emitter, happening, cause) => {
    const id = idOf(emitter)
    if (isPaused || !known.has(id)) return
    const event = toEvent(emitter, happening, cause, nameOf)
    // A completion would hide the path of the answer that came just before it.
    if (event.type !== 'complete') follow(emitter, event, cause)
    if (nameOf(emitter) !== undefined) {
      timelines.add(id, {
        type: event.type,
        time: event.time,
        text: detailOf(event),
      })
    }
    timer ??= setTimeout(() => {
      refresh()
      if (!isPaused) diagram.reveal(latest?.path.keys().next().value)
    }, REDRAW)
  })
  const poll = setInterval(refresh, POLL)

  pause.onclick = () => {
    pause.setAttribute('aria-pressed', String((isPaused = !isPaused)))
    refresh()
  }
  filter.oninput = unnamed.onchange = draw
  const zoomBy = (factor: number) => () => {
    zoom = Math.max(0.1, Math.min(2, zoom * factor))
    draw()
  }
  zoomOut.onclick = zoomBy(1 / 1.4)
  zoomIn.onclick = zoomBy(1.4)

  const host = html('div')
  const root = host.attachShadow({ mode: 'open' })
  const bar = html(
    'div',
    { class: 'bar' },
    pause,
    filter,
    html('label', {}, unnamed, 'Unnamed emitters'),
    zoomOut,
    zoomIn,
    count,
  )
  addStyle(root)
  root.append(
    html(
      'section',
      { class: 'panel', 'aria-label': 'Stream inspector' },
      bar,
      summary,
      diagram.element,
      timelines.element,
    ),
  )
  element.append(host)
  draw()
  void loadLayout().then(loaded => {
    dagre = loaded
    if (!loaded) diagram.say('Install @dagrejs/dagre to see the graph.')
    else if (host.parentNode) draw()
  })

  return () => {
    stopListening()
    clearInterval(poll)
    clearTimeout(timer)
    host.remove()
  }
}
