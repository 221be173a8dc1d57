import type { Fold } from '../../emitter/hints'
import { type Callback, NOTHING } from '../../kernel/delivery/shapes'
import { builtIn } from '../plan'
import type { Operator } from '../types'
import { seeded } from './scan'

function reducing<In, Result>(
  kind: string,
  step: (result: Result, value: In) => Result,
  makeSeed: () => Result,
): Operator<In, Result> {
  return builtIn(kind, (done, scope) => {
    let result = makeSeed()
    scope.onComplete(() => {
      if (result !== NOTHING) done(result)
      scope.complete()
    })
    return value => (result = step(result, value))
  })
}

/**
 * Sends one result when the source completes: the seed, if there was no value. With no seed, it starts
 * from the first value, and sends nothing if there was none.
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
export function reduce<T>(step: NoInfer<(result: T, value: T) => T>): Operator<T>
export function reduce<In, Result>(step: Fold<Result, In>, seed: Result): Operator<In, Result>
export function reduce(given: Callback, ...seeds: unknown[]): Operator<unknown> {
  const [step, seed] = seeded('reduce', given, seeds)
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
