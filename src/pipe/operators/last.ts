import { refuseMore } from '../../emitter/extras'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the last value when the source completes. If there was none, it just completes.
 *
 * ```timeline
 * source  -1--2--|
 * pipe(source, last())
 * result  -------(2|)
 * ```
 *
 * @example
 * subscribe(pipe(of(1, 2, 3), scan((sum, n) => sum + n, 0), last()), console.log) // logs 6
 */
export function last<T>(): Operator<T> {
  refuseMore('last', arguments, 0, 'Write filter(test), last(), defaultIfEmpty(value)')
  return builtIn('last', (done, scope) => {
    let hasValue = false
    let latest: T
    scope.onComplete(() => {
      if (hasValue) done(latest)
      scope.complete()
    })
    return value => {
      hasValue = true
      latest = value
    }
  })
}
