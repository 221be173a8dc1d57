import { NOTHING, type Source } from '../../kernel/delivery/shapes'
import { Thrown } from '../../state/derived/outcome'
import { hubOf, kindOf, knownOutcome } from './anatomy'
import { survey } from './survey'
import { namer, type Targets, targetsOf } from './targets'

/**
 * One emitter in a graph.
 *
 * @example
 * const isLeaking = (node: GraphNode) => node.subscribers > 100
 */
export interface GraphNode {
  /** The same for one emitter in every graph. */
  readonly id: number
  /** The function that made it, such as `'statefulStream'` or `'map'`. */
  readonly kind: string
  readonly name?: string
  /** Left out if it has none, or if that would have to be computed. */
  readonly value?: unknown
  /** What it has failed with, or what its function has thrown. */
  readonly error?: unknown
  /** All that listens to it, other emitters included. */
  readonly subscribers: number
  readonly status: 'idle' | 'running' | 'completed' | 'failed'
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

const ids = /* @__PURE__ */ new WeakMap<Source, number>()
let lastId = 0

export function idOf(emitter: Source): number {
  if (!ids.has(emitter)) ids.set(emitter, ++lastId)
  return ids.get(emitter)!
}

function describe(emitter: Source, name: string | undefined, subscribers: number): GraphNode {
  const [outcome, hub] = [knownOutcome(emitter), hubOf(emitter)]
  const ending = hub?._ending
  const isRunning = subscribers > 0 || !!hub?._firstInput
  return {
    id: idOf(emitter),
    kind: kindOf(emitter),
    ...(name !== undefined && { name }),
    ...(outcome instanceof Thrown ? { error: outcome._error } : outcome !== NOTHING && { value: outcome }),
    ...(ending?._failed && { error: ending._error }),
    subscribers,
    status: ending ? (ending._failed ? 'failed' : 'completed') : isRunning ? 'running' : 'idle',
  }
}

/**
 * Describes some emitters, what they are made of, and all that runs above and below them, as plain data.
 * Those in a record are named by their keys. It starts and computes nothing.
 *
 * @example
 * const count = statefulStream(1)
 * subscribe(pipe(count, map(String)), () => {})
 * console.log(graphOf({ count }).nodes.map(node => node.name ?? node.kind)) // logs ["count","map"]
 */
export function graphOf(...targets: Targets[]): Graph {
  const roots = targetsOf('graphOf', targets)
  const nameOf = namer(roots)
  const found = [...survey(roots.map(([emitter]) => emitter))]
  return {
    nodes: found.map(([emitter, { subscriptions }]) =>
      describe(emitter, nameOf(emitter), subscriptions.size),
    ),
    edges: found.flatMap(([to, { above }]) =>
      Array.from(above, ([from, kind]) => ({ from: idOf(from), to: idOf(to), kind })),
    ),
  }
}
