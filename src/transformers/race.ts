import { expose } from '../emitter/expose'
import type { Emitter } from '../emitter/types'
import { type AnswersOf, type InputOrPromise, toInput } from '../pipe/inner'
import { scoped } from '../pipe/piped'

/**
 * Follows whichever emitter or promise sends first, and unsubscribes from the others. If one ends before any has
 * sent, so does the result.
 *
 * ```timeline
 * slow    ---1-2|
 * quick   -x---y|
 * race(slow, quick)
 * result  -x---y|
 * ```
 *
 * @example
 * subscribe(race(pipe(of('server'), delay(500)), pipe(of('cache'), delay(20))), console.log) // logs cache
 */
export function race<Inputs extends readonly InputOrPromise[]>(
  inputs: Inputs,
): Emitter<AnswersOf<Inputs>[number]>
export function race<Inputs extends InputOrPromise[]>(...inputs: Inputs): Emitter<AnswersOf<Inputs>[number]>
export function race(...given: unknown[]): Emitter<unknown> {
  const inputs = given.length === 1 && Array.isArray(given[0]) ? (given[0] as unknown[]) : given
  const emitters = inputs.map(input => expose(toInput('race', input)))
  return scoped<unknown>('race', emitters, (done, scope) => {
    let isDecided = false
    const stops = emitters.map((emitter, at) =>
      scope.subscribe(emitter, {
        next(value) {
          if (!isDecided) {
            isDecided = true
            stops.forEach((stop, other) => other !== at && stop())
          }
          done(value)
        },
        complete: () => scope.complete(),
      }),
    )
  })
}
