import { BIND, refuseSecond } from '../../emitter/extras'
import { checkFunction } from '../../kernel/delivery/checks'
import { filtering } from '../plan'
import type { Operator } from '../types'

/**
 * Keeps the values that pass a test. A type guard, or `Boolean`, narrows their type.
 *
 * ```timeline
 * source  -1-2-3-4|
 * pipe(source, filter(n => n % 2 === 0))
 * result  ---2---4|
 * ```
 *
 * @example
 * const texts = pipe(of('a', null, 'b'), filter(text => text !== null))
 * subscribe(texts, text => console.log(text.toUpperCase())) // logs A, B
 */
export function filter<T>(test: BooleanConstructor): Operator<T, NonNullable<T>>
export function filter<T, Kept extends T>(test: (value: T) => value is Kept): Operator<T, Kept>
export function filter<T>(test: (value: T) => unknown): Operator<T>
export function filter<T>(test: (value: T) => unknown): Operator<T> {
  checkFunction('filter', test)
  refuseSecond('filter', arguments, BIND)
  return filtering('filter', () => test)
}
