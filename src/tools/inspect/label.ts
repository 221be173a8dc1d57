import type { Emitter } from '../../index'
import { reject } from '../../kernel/delivery/checks'
import { NOTHING, Source } from '../../kernel/delivery/shapes'
import type { SomeQuery } from '../../query/cache/types'
import { Thrown } from '../../state/derived/outcome'
import { kindOf, knownOutcome } from './anatomy'
import { watchForLoops } from './loopNames'
import { labels, targetsOf } from './targets'

type Inspect = (value: unknown, options: object) => string

/** How Node logs an emitter. */
function inspectEmitter(this: Source, depth: number | null, options: object, inspect: Inspect): string {
  const outcome = knownOutcome(this)
  const title = labels.has(this) ? `${labels.get(this)} (${kindOf(this)})` : kindOf(this)
  if (outcome === NOTHING) return title
  if (outcome instanceof Thrown) return `${title} threw ${String(outcome._error)}`
  return `${title} = ${depth !== null && depth < 0 ? '…' : inspect(outcome, { ...options, depth: (depth ?? 8) - 1 })}`
}

/**
 * Names an emitter or a query, or each one in a record by its key, and returns its argument. The name shows in
 * graphs, traces, Node's logs and the error of a loop that never settles.
 *
 * @example
 * const count = label(statefulStream(1), 'count')
 * const { double } = label({ double: derive([count], n => n * 2) })
 * console.log(graphOf(double).nodes.map(node => node.name)) // logs ["double","count"]
 */
export function label<E extends Emitter<unknown>>(emitter: E, name: string): E
export function label<Q extends SomeQuery>(query: Q, name: string): Q
export function label<Emitters extends object>(record: Emitters): Emitters
export function label(target: unknown, name?: string): unknown {
  if (Array.isArray(target)) reject('label', 'an emitter or a record of emitters', target)
  for (const [emitter, key = name] of targetsOf('label', target)) {
    if (typeof key !== 'string') return reject('label', 'a string as the name', key)
    labels.set(emitter, key)
  }
  // On the prototype, so that a label does not change the shape that the engine knows an emitter by.
  Object.assign(Source.prototype, { [Symbol.for('nodejs.util.inspect.custom')]: inspectEmitter })
  watchForLoops()
  return target
}
