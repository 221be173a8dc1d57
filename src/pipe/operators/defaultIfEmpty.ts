import type { Known } from '../../emitter/hints'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends a value of its own if the source completes without one.
 *
 * ```timeline
 * source  ---|
 * pipe(source, defaultIfEmpty(0))
 * result  ---(0|)
 * ```
 *
 * @example
 * subscribe(pipe(empty(), defaultIfEmpty('nothing')), console.log) // logs nothing
 */
export function defaultIfEmpty<T>(fallback: NoInfer<Known<T>>): Operator<T>
/** The default may be of another type. */
export function defaultIfEmpty<T, Default>(fallback: Default): Operator<T, T | Default>
export function defaultIfEmpty<T, Default>(fallback: Default): Operator<T, T | Default> {
  return builtIn('defaultIfEmpty', (done, scope) => {
    let isEmpty = true
    scope.onComplete(() => {
      if (isEmpty) done(fallback)
      scope.complete()
    })
    return value => {
      isEmpty = false
      done(value)
    }
  })
}
