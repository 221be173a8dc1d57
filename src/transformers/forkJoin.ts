import { expose } from '../emitter/expose'
import type { Emitter, ValuesOf } from '../emitter/types'
import { NOTHING } from '../kernel/delivery/shapes'
import { type AnswersOf, type InputOrPromise, toInput } from '../pipe/inner'
import { scoped } from '../pipe/piped'
import { readInputs } from './inputs'

/**
 * Sends the last values of several emitters or promises, as a tuple or record, once all have completed. If one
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
 * const page = forkJoin({ user: Promise.resolve('guest'), count: of(1, 2) })
 * subscribe(page, console.log) // logs {"user":"guest","count":2}
 */
export function forkJoin<Inputs extends Emitter<unknown>[]>(...inputs: Inputs): Emitter<ValuesOf<Inputs>>
export function forkJoin<const Inputs extends readonly Emitter<unknown>[]>(
  inputs: Inputs,
): Emitter<ValuesOf<Inputs>>
export function forkJoin<Inputs extends InputOrPromise[]>(...inputs: Inputs): Emitter<AnswersOf<Inputs>>
export function forkJoin<const Inputs extends readonly InputOrPromise[]>(
  inputs: Inputs,
): Emitter<AnswersOf<Inputs>>
export function forkJoin<Inputs extends { [Name in keyof Inputs]: InputOrPromise }>(
  inputs: Inputs & object & { length?: InputOrPromise },
): Emitter<AnswersOf<Inputs>>
export function forkJoin(...given: unknown[]): Emitter<unknown> {
  const [sources, shape] = readInputs('forkJoin', given, toInput)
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
