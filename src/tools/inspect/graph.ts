import { NOTHING, type Source } from '../../kernel/delivery/shapes'
import { QueryEntry } from '../../query/cache/queryEntry'
import { Thrown } from '../../state/derived/outcome'
import { View } from '../../state/derived/revision'
import { Row } from '../../state/derived/rows'
import { Entry } from '../../state/resource/entry'
import { InputResource } from '../../state/resource/inputResource'
import { steadyNow } from '../../support/clock'
import { hubOf, kindOf, knownOutcome, numberedKindOf } from './anatomy'
import { type Changes, changesOn } from './calls'
import { survey } from './survey'
import { emittersOf, type Namer, namer, type Targets, targetsOf } from './targets'

/**
 * One emitter in a graph.
 *
 * @example
 * const isLeaking = (node: GraphNode) => node.subscribers > 100
 */
export interface GraphNode extends Changes {
  /** The same for one emitter in every graph. */
  readonly id: number
  /** The function that made it, such as `'statefulStream'` or `'map'`. */
  readonly kind: string
  readonly name?: string
  /** Of a step that follows another of its kind in one pipe: its kind and number, such as `'filter 2'`. */
  readonly step?: string
  /** Left out if it has none, or if that would have to be computed. */
  readonly value?: unknown
  /** What it has failed with, or what its function has thrown. */
  readonly error?: unknown
  /** All that listens to it, other emitters included. */
  readonly subscribers: number
  readonly status: 'idle' | 'running' | 'completed' | 'failed'
  /** What the entries of one query share, the rows of one list, and the lists of one outbox. No node has its `id`. */
  readonly group?: {
    readonly id: number
    readonly kind: 'query' | 'keyed' | 'outbox'
    readonly name?: string
  }
  /** Of a query's entry that has a value: the ms since that was loaded. */
  readonly age?: number
  /** Of a resource or an entry: how many optimistic changes its value shows, if there are some. */
  readonly layers?: number
}

/**
 * The way by which values go from one node to another, by their ids.
 *
 * @example
 * const isConnection = (edge: GraphEdge) => edge.kind === 'connect'
 */
export interface GraphEdge {
  readonly from: number
  readonly to: number
  /** An `'inner'` one was subscribed to by a running operator, such as `switchMap`. */
  readonly kind: 'input' | 'inner' | 'connect'
}

/**
 * What `graphOf` returns.
 *
 * @example
 * const running = (graph: Graph) => graph.nodes.filter(node => node.status === 'running')
 */
export interface Graph {
  readonly nodes: readonly GraphNode[]
  readonly edges: readonly GraphEdge[]
}

const ids = /* @__PURE__ */ new WeakMap<object, number>()
let lastId = 0

export function idOf(emitter: object): number {
  if (!ids.has(emitter)) ids.set(emitter, ++lastId)
  return ids.get(emitter)!
}

const named = (name: string | undefined) => name !== undefined && { name }

function groupOf(emitter: Source, nameOf: Namer): GraphNode['group'] {
  if (emitter instanceof QueryEntry)
    return { id: idOf(emitter._group), kind: 'query', ...named(nameOf(emitter._group)) }
  if (emitter instanceof View && emitter._outbox)
    return { id: idOf(emitter._outbox), kind: 'outbox', ...named(nameOf(emitter._outbox)) }
  if (emitter instanceof Row)
    return { id: idOf(emitter._index), kind: 'keyed', ...named(nameOf(emitter._parent)) }
}

function loadOf(emitter: Source, nameOf: Namer): Pick<GraphNode, 'age' | 'layers'> & Changes {
  const entry = emitter instanceof InputResource ? emitter._active : emitter
  const shown = entry instanceof Entry ? changesOn(entry, nameOf) : {}
  const isLoaded = entry instanceof QueryEntry && entry._hasValue()
  return {
    ...(isLoaded && { age: steadyNow() - entry._loadedAt }),
    ...(shown.changes && { layers: shown.changes.length }),
    ...shown,
  }
}

function describe(emitter: Source, nameOf: Namer, subscribers: number): GraphNode {
  const group = groupOf(emitter, nameOf)
  const [outcome, hub] = [knownOutcome(emitter), hubOf(emitter)]
  const step = numberedKindOf(emitter)
  const ending = hub?._ending
  const isRunning = subscribers > 0 || !!hub?._firstInput
  return {
    id: idOf(emitter),
    kind: kindOf(emitter),
    ...named(nameOf(emitter)),
    ...(step !== kindOf(emitter) && { step }),
    ...(outcome instanceof Thrown ? { error: outcome._error } : outcome !== NOTHING && { value: outcome }),
    ...(ending?._failed && { error: ending._error }),
    subscribers,
    status: ending ? (ending._failed ? 'failed' : 'completed') : isRunning ? 'running' : 'idle',
    ...(group && { group }),
    ...loadOf(emitter, nameOf),
  }
}

/**
 * Describes some emitters, what they are made of, and all that runs above and below them, as plain data.
 * Those in a record are named by their keys, and a query stands for its entries. It starts and computes nothing.
 *
 * @example
 * const count = statefulStream(1)
 * subscribe(pipe(count, map(String)), () => {})
 * console.log(graphOf({ count }).nodes.map(node => node.name ?? node.kind)) // logs ["count","map"]
 */
export function graphOf(...targets: Targets[]): Graph {
  const roots = targetsOf('graphOf', targets)
  const nameOf = namer(roots)
  const found = [...survey(emittersOf(roots))]
  return {
    nodes: found.map(([emitter, { subscriptions }]) => describe(emitter, nameOf, subscriptions.size)),
    edges: found.flatMap(([to, { above }]) =>
      Array.from(above, ([from, kind]) => ({ from: idOf(from), to: idOf(to), kind })),
    ),
  }
}
