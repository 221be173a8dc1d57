import { expose } from '../emitter/expose'
import type { Emitter } from '../emitter/types'
import { checkFunction, reject } from '../kernel/delivery/checks'
import { Source } from '../kernel/delivery/shapes'
import { lifting } from './pipeline'
import type { Operator } from './types'

/**
 * Makes a step of a pipe out of a function of the source, for an operator that subscribes to its source more than
 * once, or shares it. The function runs once, when the pipe is made.
 *
 * @example
 * const twice = <T>() => through((source: Emitter<T>) => concat(source, source))
 * subscribe(pipe(of(1, 2), twice()), console.log) // logs 1, 2, 1, 2
 */
export function through<In, Out>(build: (source: Emitter<In>) => Emitter<Out>): Operator<In, Out> {
  checkFunction('through', build)
  return lifting(source => {
    const result = build(expose(source))
    return result instanceof Source ? result : reject('through', 'its function to return an emitter', result)
  }) as Operator<unknown> as Operator<In, Out>
}
