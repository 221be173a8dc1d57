import { reject, toSource } from '../kernel/delivery/checks'
import type { Source } from '../kernel/delivery/shapes'
import { PipedSource } from './piped'
import { filtering, type Planned } from './plan'
import type { Pipe } from './signatures'
import type { Operator } from './types'

export function toOperator(caller: string, operator: unknown, index: number): Operator<unknown> {
  if (typeof operator !== 'function') reject(caller, `a function as operator ${index + 1}`, operator)
  return operator as Operator<unknown>
}

export const lift = (source: Source, operator: Operator<unknown> & Planned): Source =>
  operator._lift?.(source) ?? new PipedSource(operator, source)

/**
 * Makes an emitter that runs a source's values through up to 20 operators. It does nothing until
 * subscribed, and each subscriber gets operators of its own.
 *
 * @example
 * const numbers = stream<number>()
 * subscribe(pipe(numbers, filter(n => n > 1), map(n => n * 10)), console.log)
 * publish(numbers, 1)
 * publish(numbers, 2) // logs 20
 */
export const pipe = ((emitter: unknown, ...operators: unknown[]): unknown => {
  let source = toSource('pipe', emitter)
  for (let index = 0; index < operators.length; index++) {
    source = lift(source, toOperator('pipe', operators[index], index))
  }
  // Even with no operator, the result is read-only.
  return operators.length
    ? source
    : lift(
        source,
        filtering('pipe', () => () => true),
      )
}) as Pipe
