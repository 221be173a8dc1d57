import { expose } from '../../emitter/expose'
import type { Emitter } from '../../emitter/types'
import { toSource } from '../../kernel/delivery/checks'
import { COMPLETED, failure } from '../../kernel/delivery/sink'
import { Branch } from '../branch'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Cuts the source into emitters: the first at subscription, and a new one at each value of the
 * separator. A part has no memory, so subscribe to it as it arrives. The last part ends with the
 * source or the separator.
 *
 * ```timeline
 * source  -1-2-3-4|
 * cut     ----x
 * pipe(source, split(cut), mergeMap(part => pipe(part, scan((sum, n) => sum + n, 0))))
 * result  -1-3-3-7|
 * ```
 *
 * @example
 * const parts = pipe(periodic(100), take(4), split(periodic(250)))
 * subscribe(pipe(parts, concatMap(part => pipe(part, last()))), console.log) // logs 1, 3
 */
export function split<T>(separator: Emitter<unknown>): Operator<T, Emitter<T>> {
  toSource('split', separator)
  return builtIn(
    'split',
    (done, scope) => {
      let part = new Branch(scope)
      const cut = () => {
        const previous = part
        const next = (part = new Branch(scope))
        previous._end(COMPLETED)
        done(expose(next))
      }
      const error = (error: unknown) => {
        part._end(failure(error))
        scope.error(error)
      }
      done(expose(part))
      scope.subscribe(separator, { next: cut, error, complete: () => scope.complete() })
      scope.onError(error)
      scope.onDispose(() => part._end(COMPLETED))
      return value => part._emit(value)
    },
    [separator],
  )
}
