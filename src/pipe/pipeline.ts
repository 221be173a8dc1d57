import { expose } from '../emitter/expose'
import type { Emitter } from '../emitter/types'
import type { Source } from '../kernel/delivery/shapes'
import { COMPLETED, failure } from '../kernel/delivery/sink'
import { inTurn } from '../kernel/delivery/turn'
import { Branch } from './branch'
import { lift, toOperator } from './pipe'
import type { Planned } from './plan'
import type { Pipeline } from './signatures'
import type { Operator } from './types'

/** Makes a step of a pipe out of a function from emitter to emitter. */
export function lifting<T>(liftAll: (source: Source) => Source): Operator<T> {
  // This is for when another operator calls it, and hands it values one by one.
  const operator: Operator<T> & Planned = (done, scope) => {
    const handed = new Branch(scope)
    scope.subscribe(expose<Emitter<T>>(liftAll(handed)), { next: done, complete: () => scope.complete() })
    scope.onComplete(() => handed._end(COMPLETED))
    scope.onError(error => handed._end(failure(error)))
    scope.onDispose(() => handed._end(COMPLETED))
    return value => inTurn(() => handed._emit(value))
  }
  operator._lift = liftAll
  return operator
}

/**
 * Makes one operator out of several.
 *
 * @example
 * const words = pipeline(
 *   map((text: string) => text.trim()),
 *   filter(text => text !== ''),
 * )
 * subscribe(pipe(of(' a ', ' ', 'b'), words), console.log) // logs a, b
 */
export const pipeline = ((...steps: unknown[]): Operator<unknown> => {
  const operators = steps.map((step, index) => toOperator('pipeline', step, index))
  return lifting(source => operators.reduce(lift, source))
}) as Pipeline
