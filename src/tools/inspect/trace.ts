import type { Unsubscribe } from '../../index'
import { checkFunction } from '../../kernel/delivery/checks'
import type { Source } from '../../kernel/delivery/shapes'
import { QueryEntry } from '../../query/cache/queryEntry'
import { isPlain } from '../../support/plain'
import { numberedKindOf } from './anatomy'
import { brief } from './brief'
import type { Cause, Happening } from './happenings'
import { addWitness } from './probe'
import { type InspectOptions, wantsStack } from './stack'
import { noteSubscribers } from './stepwise'
import { survey } from './survey'
import { emittersOf, type Namer, namer, type Target, type Targets, targetsOf } from './targets'

/** A publish, or a value of a source. All that it causes has the same `id`. */
interface TraceCause {
  readonly id: number
  /** The name of the emitter where it began, or else its kind. */
  readonly name: string
  /** If it was published in a subscriber: what that subscriber was being given. */
  readonly within?: TraceCause
  /** With the option `stack`: the call stack of the publish, one frame to a line. */
  readonly stack?: string
}

/**
 * What `trace` reports: a `value`, an `error`, `complete`, or a `stop` with the reason why a publish
 * went no further.
 *
 * @example
 * const stopOf = (event: TraceEvent) => event.type === 'stop' && `${event.reason} at ${event.name}`
 */
export type TraceEvent = Happening & {
  /** The name of the emitter, or else its kind. */
  readonly name: string
  /** By `Date.now`. */
  readonly time: number
  readonly cause: TraceCause
}

const reasons = {
  filter: 'it was filtered out',
  repeat: 'it was a repeat',
  unpaired: 'there was nothing to pair it with',
  ended: 'the stream had ended',
  unheard: 'nothing was subscribed',
  held: 'the operator has sent nothing for it so far',
}

export function toEvent(
  emitter: Source,
  happening: Happening,
  cause: Cause,
  nameOf: Namer,
  hasStack: boolean,
): TraceEvent {
  const title = (each: Source | undefined) =>
    each ? (nameOf(each) ?? numberedKindOf(each)) : 'a collected emitter'
  const describe = ({ id, emitter, within, stack }: Cause): TraceCause => ({
    id,
    name: title(emitter.deref()),
    ...(within && { within: describe(within) }),
    ...(hasStack && stack && { stack }),
  })
  return { ...happening, name: title(emitter), time: Date.now(), cause: describe(cause) }
}

/** What happened, without the name of the emitter. */
export function detailOf(event: TraceEvent): string {
  if (event.type === 'value') return brief(event.value)
  if (event.type === 'error') return `failed with ${brief(event.error)}`
  return event.type === 'stop' ? reasons[event.reason] : 'completed'
}

export const summaryOf = (event: TraceEvent): string =>
  event.type === 'stop'
    ? `stopped at ${event.name}: ${detailOf(event)}`
    : `${event.name} ${event.type === 'value' ? 'sent ' : ''}${detailOf(event)}`

/** In the local time zone. */
export const timeOf = ({ time }: TraceEvent): string =>
  new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(11, -1)

type Listener = (event: TraceEvent) => void

function log(event: TraceEvent): void {
  const { id, name, within, stack } = event.cause
  const why = event.type === 'value' && event.why ? `: ${event.why}` : ''
  const origin = `#${id} ${name}${within ? ` in #${within.id}` : ''}`
  console.log(`${timeOf(event)} [${origin}] ${summaryOf(event)}${why}${stack ? `\n${stack}` : ''}`)
}

/** All that leads to some emitters. */
function upstreamOf(roots: Source[]): WeakSet<Source> {
  const graph = survey(roots)
  const upstream = new Set(roots)
  for (const emitter of upstream) for (const above of graph.get(emitter)!.above.keys()) upstream.add(above)
  return new WeakSet(upstream)
}

/** Apart, so that no closure which lives on can hold the targets. */
function weakly(targets: Targets) {
  const named = targetsOf('trace', targets)
  const roots = emittersOf(named)
  roots.forEach(noteSubscribers)
  return [new WeakSet<Target>(named.map(([target]) => target)), upstreamOf(roots), namer(named)] as const
}

/**
 * Reports each value and end of some emitters, with the publish that caused it, and where a publish
 * stops on its way to them or from them. It logs by default. It subscribes to nothing, and so starts
 * nothing and keeps nothing alive. A query stands for all its entries, later ones too. With `{ stack: true }`, in place
 * of the listener or after it, each cause has the call stack of its publish.
 *
 * @example
 * const count = statefulStream(1)
 * const large = pipe(count, filter(n => n > 10))
 * subscribe(large, () => {})
 * const stop = trace({ count, large }, event => console.log(event.type, event.name))
 * publish(count, 2) // logs value count, stop large
 * stop()
 */
export function trace(
  targets: Targets,
  listenerOrOptions?: Listener | InspectOptions,
  options?: InspectOptions,
): Unsubscribe {
  const hasOptionsAlone = isPlain(listenerOrOptions)
  const listener = (hasOptionsAlone || listenerOrOptions === undefined ? log : listenerOrOptions) as Listener
  const hasStack = wantsStack('trace', hasOptionsAlone ? (listenerOrOptions as InspectOptions) : options)
  const [traced, upstream, nameOf] = weakly(targets)
  checkFunction('trace', listener)
  const passed = new WeakSet<Cause>()
  const stop = addWitness((emitter, happening, cause) => {
    if (traced.has(emitter) || (emitter instanceof QueryEntry && traced.has(emitter._group)))
      passed.add(cause)
    else if (happening.type !== 'stop' || !(passed.has(cause) || upstream.has(emitter))) return
    try {
      listener(toEvent(emitter, happening, cause, nameOf, hasStack))
    } catch (error) {
      // Thrown from here, it would change what the program does.
      console.error(error)
    }
  }, hasStack) as Unsubscribe
  if (Symbol.dispose) stop[Symbol.dispose] = stop
  return stop
}
