import { checkFunction } from '../../kernel/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

function reducing<In, Result>(
  kind: string,
  step: (result: Result, value: In) => Result,
  makeSeed: () => Result,
): Operator<In, Result> {
  return builtIn(kind, (done, scope) => {
    let result = makeSeed()
    scope.onComplete(() => {
      done(result)
      scope.complete()
    })
    return value => (result = step(result, value))
  })
}

/**
 * Sends one result when the source completes: the seed, if there was no value.
 *
 * ```timeline
 * source  -1--2--|
 * pipe(source, reduce((sum, n) => sum + n, 0))
 * result  -------(3|)
 * ```
 *
 * @example
 * subscribe(pipe(of(1, 2, 3), reduce((sum, n) => sum + n, 0)), console.log) // logs 6
 */
export function reduce<In, Result>(
  step: (result: Result, value: In) => Result,
  seed: Result,
): Operator<In, Result> {
  checkFunction('reduce', step)
  return reducing('reduce', step, () => seed)
}

/**
 * Sends all values as one array when the source completes.
 *
 * ```timeline
 * source  -1--2--|
 * pipe(source, toArray())
 * result  -------(a|)  a=[1,2]
 * ```
 *
 * @example
 * subscribe(pipe(of('a', 'b'), toArray()), console.log) // logs ["a","b"]
 */
export function toArray<T>(): Operator<T, T[]> {
  const append = (values: T[], value: T) => {
    values.push(value)
    return values
  }
  return reducing('toArray', append, () => [])
}
