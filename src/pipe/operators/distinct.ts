import { expose } from '../../emitter/expose'
import { isPassedOn } from '../../emitter/extras'
import type { Emitter } from '../../emitter/types'
import { checkFunction } from '../../kernel/delivery/checks'
import { type InnerContext, type InputOrPromise, toInput } from '../inner'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Drops each value that has come before, or whose key has. It remembers them all, until `flushes` sends. To drop
 * only a repeat of the last value, prefer `distinctUntilChanged`.
 *
 * ```timeline
 * source  -1-2-1-3|
 * pipe(source, distinct())
 * result  -1-2---3|
 * ```
 *
 * @example
 * subscribe(pipe(of('tea', 'TEA', 'milk'), distinct(word => word.toLowerCase())), console.log) // logs tea, milk
 */
export function distinct<T>(
  keyOf?: (value: T) => unknown,
  flushes?: InputOrPromise | InnerContext | number,
): Operator<T> {
  if (keyOf !== undefined) checkFunction('distinct', keyOf)
  const others: Emitter<unknown>[] =
    flushes === undefined || isPassedOn(arguments) ? [] : [expose(toInput('distinct', flushes))]
  const operator: Operator<T> = (done, scope) => {
    const seen = new Set<unknown>()
    for (const other of others) scope.subscribe(other, () => seen.clear())
    return value => {
      const key = keyOf ? keyOf(value) : value
      if (seen.has(key)) return
      seen.add(key)
      done(value)
    }
  }
  return builtIn('distinct', operator, others)
}
