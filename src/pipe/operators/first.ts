import { isPassedOn, refuse } from '../../emitter/extras'
import { checkFunction } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the first value, or the first that passes a test, and completes. If there is none, it just
 * completes.
 *
 * ```timeline
 * source  -1-2-3|
 * pipe(source, first(n => n > 1))
 * result  ---(2|)
 * ```
 *
 * @example
 * subscribe(pipe(of('', 'a', 'b'), first(text => text !== '')), console.log) // logs a
 */
export function first<T, Kept extends T>(test: (value: T) => value is Kept): Operator<T, Kept>
export function first<T>(test?: (value: T) => unknown): Operator<T>
export function first<T>(test: (value: T) => unknown = () => true): Operator<T> {
  if (arguments.length > 1 && !isPassedOn(arguments))
    refuse('first', 'default', 'Write first(test), defaultIfEmpty(value)')
  checkFunction('first', test)
  return builtIn('first', (done, scope) => {
    let isFound = false
    return value => {
      if (isFound || !test(value)) return
      isFound = true
      done(value)
      scope.complete()
    }
  })
}
