import { checkCount } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the last `count` values when the source completes.
 *
 * ```timeline
 * source  -1-2-3-|
 * pipe(source, takeLast(2))
 * result  -------(23|)
 * ```
 *
 * @example
 * subscribe(pipe(of('a', 'b', 'c'), takeLast(2)), console.log) // logs b, c
 */
export function takeLast<T>(count: number): Operator<T> {
  checkCount('takeLast', count)
  return builtIn('takeLast', (done, scope) => {
    /** A ring, once it is full. */
    const values: T[] = []
    let oldest = 0
    if (count === 0) scope.complete()
    scope.onComplete(() => {
      for (let at = 0; at < values.length; at++) done(values[(oldest + at) % values.length]!)
      scope.complete()
    })
    return value => {
      if (values.length < count) return void values.push(value)
      values[oldest] = value
      if (++oldest === count) oldest = 0
    }
  })
}
