import { expose } from '../emitter/expose'
import type { Emitter, ValuesOf } from '../emitter/types'
import { NOTHING } from '../kernel/source'
import { scoped } from '../pipe/piped'
import { readInputs } from './inputs'

/**
 * Sends the last values of several emitters, as a tuple or record, once all have completed. If one
 * completes without a value, or there is none, it just completes.
 *
 * ```timeline
 * left    -1-2|
 * right   --x---|
 * forkJoin(left, right)
 * result  ------(a|)  a=[2,"x"]
 * ```
 *
 * @example
 * const page = forkJoin({ user: fromPromise(Promise.resolve('guest')), count: of(1, 2) })
 * subscribe(page, console.log) // logs {"user":"guest","count":2}
 */
export function forkJoin<Inputs extends Emitter<unknown>[]>(...inputs: Inputs): Emitter<ValuesOf<Inputs>>
export function forkJoin<const Inputs extends readonly Emitter<unknown>[]>(
  inputs: Inputs,
): Emitter<ValuesOf<Inputs>>
export function forkJoin<Inputs extends { [Name in keyof Inputs]: Emitter<unknown> }>(
  inputs: Inputs & object & { length?: Emitter<unknown> },
): Emitter<ValuesOf<Inputs>>
export function forkJoin(...given: unknown[]): Emitter<unknown> {
  const [sources, shape] = readInputs('forkJoin', given)
  const inputs = sources.map(expose)
  return scoped('forkJoin', inputs, (done: (values: unknown) => void, scope) => {
    const last: unknown[] = inputs.map(() => NOTHING)
    let open = inputs.length
    inputs.forEach((input, index) =>
      scope.subscribe(input, {
        next: value => (last[index] = value),
        complete() {
          if (last[index] === NOTHING) return scope.complete()
          if (--open) return
          done(shape(last))
          scope.complete()
        },
      }),
    )
    if (!open) scope.complete()
  })
}
