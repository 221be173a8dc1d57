import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Hides the source's completion. An error still passes.
 *
 * ```timeline
 * source  -1--2|
 * pipe(source, neverEnd())
 * result  -1--2
 * ```
 *
 * @example
 * subscribe(pipe(of(1), neverEnd()), { next: console.log, complete: () => console.log('done') }) // logs 1
 */
export function neverEnd<T>(): Operator<T> {
  return builtIn('neverEnd', (done, scope) => {
    scope.onComplete(() => {})
    return done
  })
}
