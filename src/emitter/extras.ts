// RxJS's functions of the same names take further arguments and options. None may be ignored in silence.
import { reject } from '../kernel/delivery/checks'

/** Marks the context of a projection, which a function gets when it is passed on as in `switchMap(timer)`. */
export interface Context {
  readonly _isContext?: true
}

/** Whether the arguments after the first are not the caller's own, as in `[10, 20].map(timer)`. */
export const isPassedOn = (given: ArrayLike<unknown>): boolean =>
  (typeof given[1] === 'number' && Array.isArray(given[2])) || !!(given[1] as Context | undefined)?._isContext

export function refuse(caller: string, what: string, instead: string): never {
  throw new TypeError(`${caller}: expected no ${what}, got one. ${instead}`)
}

/** Refuses any argument after the first `count`. */
export function refuseMore(caller: string, given: ArrayLike<unknown>, count: number, instead: string): void {
  for (let at = count; at < given.length; at++)
    if (given[at] !== undefined && !isPassedOn(given)) refuse(caller, `argument ${at + 1}`, instead)
}

/** For where RxJS takes no number, so that one can only be an index, as in `Array.from(list, delay)`. */
export function refuseSecond(caller: string, given: ArrayLike<unknown>, instead: string): void {
  if (given.length > 1 && typeof given[1] !== 'number') refuseMore(caller, given, 1, instead)
}

export function refuseOptions(caller: string, options: object, instead: Record<string, string>): void {
  for (const name in instead)
    if ((options as Record<string, unknown>)[name] !== undefined)
      refuse(caller, `option ${name}`, instead[name]!)
}

export const NO_SCHEDULER = 'There are no schedulers: leave it out'
export const BIND = 'Bind the function instead'

export function refuseScheduler(caller: string, value: unknown): void {
  if (typeof (value as { schedule?: unknown } | undefined)?.schedule === 'function')
    refuse(caller, 'scheduler', 'Leave it out')
}

/** For a function that takes any number of emitters, where RxJS lets a function, a limit or a scheduler follow. */
export function refuseLast(caller: string, given: unknown[]): void {
  const last = given.length > 1 ? given.at(-1) : undefined
  if (typeof last === 'function') refuse(caller, 'function', 'Put it in a map that follows')
  if (typeof last === 'number' && caller === 'merge')
    refuse(caller, 'limit', 'Write flattenConcurrently(limit)')
  refuseScheduler(caller, last)
}

export function checkRecord(caller: string, options: unknown, example: string): void {
  if (Object(options) !== options || typeof options === 'function')
    reject(caller, `options such as ${example}`, options)
}

export const MAP_INSIDE = 'Put a further function in a map inside the first'
