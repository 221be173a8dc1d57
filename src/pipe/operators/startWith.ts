import type { AllLike, Hinted, Known } from '../../emitter/hints'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the given values first, before anything from the source.
 *
 * ```timeline
 * source  ---1--2|
 * pipe(source, startWith(0))
 * result  0--1--2|
 * ```
 *
 * @example
 * subscribe(pipe(of('ready'), startWith('loading')), console.log) // logs loading, ready
 */
export function startWith<T>(...first: NoInfer<Known<T>>[]): Operator<T>
/** The values may be of other types. */
export function startWith<T, First extends unknown[], Expected = never>(
  ...first: AllLike<First, Expected>
): Operator<T, T | First[number], Hinted<Expected>>
export function startWith<T, First extends unknown[]>(...first: First): Operator<T, T | First[number]> {
  return builtIn('startWith', done => {
    for (const value of first) done(value)
    return done
  })
}
