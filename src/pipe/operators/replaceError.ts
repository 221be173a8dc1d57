import type { Emitter } from '../../emitter/types'
import { checkFunction, toSource } from '../../kernel/delivery/checks'
import { cleanUpAbove } from '../cleanups'
import { resumer } from '../looped'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * After an error, goes on with the emitter that a function makes from it, and does so again if that fails.
 * It never sees an error from further down the pipe. This is xstream's way: prefer `catchError`, or
 * `retry` to try again.
 *
 * ```timeline
 * source  -1-2#
 * other   -x|
 * pipe(source, replaceError(() => other))
 * result  -1-2-x|
 * ```
 *
 * @example
 * subscribe(pipe(throwError('offline'), replaceError(why => of(`cached, as ${why}`))), console.log) // logs cached, as offline
 */
export function replaceError<T, Replacement>(
  replace: (error: unknown) => Emitter<Replacement>,
): Operator<T, T | Replacement> {
  checkFunction('replaceError', replace)
  return builtIn('replaceError', (done, scope) => {
    const recover = (error: unknown) => {
      cleanUpAbove(scope)
      const replacement = replace(error)
      toSource('replaceError', replacement)
      resume(replacement)
    }
    const resume = resumer(done, scope, recover)
    scope.onError(recover)
    return done
  })
}
