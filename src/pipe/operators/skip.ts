import { checkCount, checkFunction } from '../../kernel/delivery/checks'
import { filtering } from '../plan'
import type { Operator } from '../types'

/**
 * Leaves out the first `count` values. Prefer `skip` to xstream's name for it, `drop`.
 *
 * ```timeline
 * source  -1-2-3-4|
 * pipe(source, skip(2))
 * result  -----3-4|
 * ```
 *
 * @example
 * subscribe(pipe(of('header', 'row'), skip(1)), console.log) // logs row
 */
export function skip<T>(count: number): Operator<T> {
  checkCount('skip', count)
  return filtering('skip', () => {
    let seen = 0
    return () => ++seen > count
  })
}

/**
 * Leaves out values until one fails a test, and sends that one and all the rest.
 *
 * ```timeline
 * source  -1-2-3-1|
 * pipe(source, skipWhile(n => n < 3))
 * result  -----3-1|
 * ```
 *
 * @example
 * subscribe(pipe(of(0, 5, 0), skipWhile(n => n === 0)), console.log) // logs 5, 0
 */
export function skipWhile<T>(test: (value: T) => unknown): Operator<T> {
  checkFunction('skipWhile', test)
  return filtering('skipWhile', () => {
    let isOpen = false
    return value => (isOpen ||= !test(value))
  })
}
