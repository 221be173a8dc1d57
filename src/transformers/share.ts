import { isPassedOn, refuse, refuseOptions } from '../emitter/extras'
import { checkCount, toSource } from '../kernel/delivery/checks'
import type { Source } from '../kernel/delivery/shapes'
import { LingeringRun, Memory } from '../kernel/runs/lingering'
import { SharedSource } from '../kernel/runs/sharedRun'
import { lifting } from '../pipe/pipeline'
import {
  type EmitterAndOptions,
  type EmitterOrNothing,
  type EmitterOrStep,
  isRecord,
  sourceAndOptions,
} from './inputs'
import { ReplayingRun } from './replayingRun'

interface RememberOptions {
  /** Whether it runs on for good once it has started. */
  keep?: boolean
  /** How many values it replays: 1 by default. */
  count?: number
}

const sharing = (caller: string, memory: Memory) => (source: Source) =>
  new SharedSource(caller, [source], shared => new LingeringRun(shared, memory))

/**
 * Runs an emitter once for all subscribers. It starts with the first, and stops on the timer turn after
 * the last one leaves. With no emitter it is a step of a pipe. For state that `getValue` and components
 * read, prefer `hold`.
 *
 * @example
 * const ids = stream<number>()
 * const users = share(pipe(ids, map(id => console.log('loading', id))))
 * subscribe(users, () => {})
 * subscribe(users, () => {})
 * publish(ids, 7) // logs loading 7
 */
export function share<T, Given extends unknown[] = unknown[]>(
  ...given: EmitterOrNothing<T, Given>
): EmitterOrStep<T, Given[0]>
export function share(...given: unknown[]): unknown {
  if (given.slice(0, 2).some(isRecord) && !isPassedOn(given))
    refuse('share', 'options', 'Write share(), remember() or remember({ keep: true })')
  const lift = sharing('share', Memory.None)
  return given.length ? lift(toSource('share', given[0])) : lifting(lift)
}

/**
 * Like `share`, and replays the last value, or the last `count`, to new subscribers. A completed run is kept until the next
 * timer turn. With `keep` it never stops, and never runs again after completing. An error is not
 * remembered. With no emitter it is a step of a pipe. It has no value to read: for state, prefer `hold`.
 *
 * @example
 * const names = stream<string>()
 * const name = remember(names)
 * subscribe(name, () => {})
 * publish(names, 'latest')
 * subscribe(name, console.log) // logs latest
 */
export function remember<T, Given extends unknown[] = unknown[]>(
  ...given: EmitterAndOptions<T, RememberOptions, Given>
): EmitterOrStep<T, Given[0]>
export function remember(...given: unknown[]): unknown {
  const [source, options] = sourceAndOptions<RememberOptions & { bufferSize?: unknown }>('remember', given)
  const { keep, count = 1, bufferSize = 1 } = options ?? {}
  refuseOptions('remember', options ?? {}, { windowTime: 'Filter old values by a time of their own' })
  if (bufferSize !== 1) refuse('remember', 'option bufferSize', 'Write remember({ count })')
  checkCount('remember', count, 1)
  const memory = keep ? Memory.Forever : Memory.Last
  const replaying = (source: Source) =>
    new SharedSource('remember', [source], shared => new ReplayingRun(shared, memory, count))
  const lift = count > 1 ? replaying : sharing('remember', memory)
  return source ? lift(source) : lifting(lift)
}
