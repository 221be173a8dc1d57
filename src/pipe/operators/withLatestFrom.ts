import { toSources } from '../../emitter/checks'
import type { Emitter, ValuesOf } from '../../emitter/types'
import type { Operator } from '../types'

/**
 * Sends each value together with the latest of other emitters, once those have settled. Values are
 * dropped until every other emitter has sent one. Only the source's completion ends it. Also named
 * `sampleCombine`.
 *
 * ```timeline
 * source  -1---2---3|
 * other   ---x---y|
 * pipe(source, withLatestFrom(other))
 * result  -----a---b|  a=[2,"x"] b=[3,"y"]
 * ```
 *
 * @example
 * const saves = stream<string>()
 * const user = statefulStream('guest')
 * subscribe(pipe(saves, withLatestFrom(user)), console.log)
 * publish(saves, 'draft') // logs ["draft","guest"]
 */
export function withLatestFrom<T, Others extends Emitter<unknown>[]>(
  ...others: Others
): Operator<T, [T, ...ValuesOf<Others>]> {
  toSources('withLatestFrom', others)
  return (done, scope) => {
    const latest: unknown[] = []
    let missing = others.length
    others.forEach((other, index) =>
      scope.subscribe(other, value => {
        if (!(index in latest)) missing--
        latest[index] = value
      }),
    )
    return value =>
      scope.whenSettled(() => {
        if (!missing) done([value, ...latest] as [T, ...ValuesOf<Others>])
      })
  }
}
