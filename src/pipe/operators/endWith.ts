import type { AllLike, Hinted, Known } from '../../emitter/hints'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the given values when the source completes, and then completes.
 *
 * ```timeline
 * source  -1--2-|
 * pipe(source, endWith(0))
 * result  -1--2-(0|)
 * ```
 *
 * @example
 * subscribe(pipe(of('working'), endWith('done')), console.log) // logs working, done
 */
export function endWith<T>(...last: NoInfer<Known<T>>[]): Operator<T>
/** The values may be of other types. */
export function endWith<T, Last extends unknown[], Expected = never>(
  ...last: AllLike<Last, Expected>
): Operator<T, T | Last[number], Hinted<Expected>>
export function endWith<T, Last extends unknown[]>(...last: Last): Operator<T, T | Last[number]> {
  return builtIn('endWith', (done, scope) => {
    scope.onComplete(() => {
      for (const value of last) done(value)
      scope.complete()
    })
    return done
  })
}
