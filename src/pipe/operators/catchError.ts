import type { Hint, Hinted } from '../../emitter/hints'
import { checkFunction } from '../../kernel/delivery/checks'
import { cleanUpAbove } from '../cleanups'
import { followToEnd } from '../defer'
import { builtIn } from '../plan'
import type { Operator } from '../types'
import type { Flattenable, Flattened } from '../inner'

/**
 * After an error, goes on with the emitter, promise or array that a function makes from it. It does so
 * once: an error of that one, or a throw in the function, goes downstream. Prefer this to xstream's
 * `replaceError`.
 *
 * ```timeline
 * source  -1-2#
 * other   -x#
 * pipe(source, catchError(() => other))
 * result  -1-2-x#
 * ```
 *
 * @example
 * subscribe(pipe(throwError('offline'), catchError(why => of(`cached, as ${why}`))), console.log) // logs cached, as offline
 */
export function catchError<T, Result extends Flattenable, Expected = never>(
  recover: (error: unknown) => Result & Hint<Expected>,
): Operator<T, T | Flattened<Result>, Hinted<Expected>>
export function catchError<T, Result extends Flattenable>(
  recover: (error: unknown) => Result,
): Operator<T, T | Flattened<Result>> {
  checkFunction('catchError', recover)
  return builtIn('catchError', (done, scope) => {
    scope.onError(error => {
      cleanUpAbove(scope)
      followToEnd('catchError', () => recover(error), done, scope)
    })
    return done
  })
}
