import { checkFunction } from '../../kernel/delivery/checks'
import type { Operator } from '../types'
import { map } from './map'

/**
 * Passes values on unchanged, after logging each under a label or handing it to a function. This is
 * xstream's name: for anything but a quick log, prefer `tap`.
 *
 * ```timeline
 * source  -1--2|
 * pipe(source, debug(() => {}))
 * result  -1--2|
 * ```
 *
 * @example
 * subscribe(pipe(of(1), debug('count')), () => {}) // logs count: 1
 */
export function debug<T>(labelOrSpy: string | ((value: T) => void) = 'debug'): Operator<T> {
  const spy = typeof labelOrSpy === 'string' ? (value: T) => console.log(`${labelOrSpy}:`, value) : labelOrSpy
  checkFunction('debug', spy)
  return map(value => {
    spy(value)
    return value
  })
}
