import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends each value after the first together with the one before it.
 *
 * ```timeline
 * source  -1--2--3|
 * pipe(source, pairwise())
 * result  ----a--b|  a=[1,2] b=[2,3]
 * ```
 *
 * @example
 * subscribe(pipe(of(10, 15, 13), pairwise(), map(([before, now]) => now - before)), console.log) // logs 5, -2
 */
export function pairwise<T>(): Operator<T, [T, T]> {
  return builtIn('pairwise', done => {
    let hasPrevious = false
    let previous: T
    return value => {
      const pair: [T, T] = [previous, value]
      previous = value
      if (hasPrevious) done(pair)
      hasPrevious = true
    }
  })
}
