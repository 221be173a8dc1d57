import { refuseLast } from '../emitter/extras'
import type { Emitter, ValuesOf } from '../emitter/types'
import { toSources } from '../kernel/delivery/checks'
import { scoped } from '../pipe/piped'
import { Queue } from '../support/queue'

/**
 * Pairs the values of several emitters by position. Those of a faster one wait. It completes when an
 * input has completed and all its values have been sent.
 *
 * ```timeline
 * left    -1-2-3|
 * right   --x----y|
 * zip(left, right)
 * result  --a----b|  a=[1,"x"] b=[2,"y"]
 * ```
 *
 * @example
 * subscribe(zip(of(1, 2, 3), of('a', 'b')), console.log) // logs [1,"a"], [2,"b"]
 */
export function zip<Inputs extends Emitter<unknown>[]>(...inputs: Inputs): Emitter<ValuesOf<Inputs>>
export function zip<const Inputs extends readonly Emitter<unknown>[]>(
  inputs: Inputs,
): Emitter<ValuesOf<Inputs>>
export function zip(...given: unknown[]): Emitter<unknown> {
  refuseLast('zip', given)
  const inputs = (given.length === 1 && Array.isArray(given[0]) ? [...given[0]] : given) as Emitter<unknown>[]
  toSources('zip', inputs)
  return scoped('zip', inputs, (done: (values: unknown[]) => void, scope) => {
    const buffers = inputs.map(() => ({ values: new Queue<unknown>(), hasCompleted: false }))
    let empty = buffers.length
    const sendRow = () => {
      const row = buffers.map(({ values }) => values._take())
      const emptied = buffers.filter(({ values }) => !values._size)
      const isLast = emptied.some(buffer => buffer.hasCompleted)
      empty = emptied.length
      done(row)
      if (isLast) scope.complete()
    }
    buffers.forEach((buffer, index) =>
      scope.subscribe(inputs[index]!, {
        next(value) {
          buffer.values._add(value)
          if (buffer.values._size === 1 && !--empty) sendRow()
        },
        complete() {
          buffer.hasCompleted = true
          if (!buffer.values._size) scope.complete()
        },
      }),
    )
    if (!buffers.length) scope.complete()
  })
}
