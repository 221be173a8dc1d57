import { expose } from '../../emitter/expose'
import { refuseLast } from '../../emitter/extras'
import type { Emitter, ValuesOf } from '../../emitter/types'
import { NOTHING } from '../../kernel/delivery/shapes'
import { turn } from '../../kernel/delivery/turn'
import { isStale } from '../../kernel/joins/marks'
import { builtIn } from '../plan'
import { nodeOf } from '../scope'
import type { Operator } from '../types'
import { type AnswersOf, type InputOrPromise, toInput } from '../inner'

interface Cell {
  _value: unknown
}

/**
 * Sends each value together with the latest of other emitters, as they are at the end of the publish that
 * brought it. Values are dropped until every other emitter has sent one. Only the source's completion ends
 * it. Prefer `withLatestFrom` to xstream's name for it, `sampleCombine`.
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
): Operator<T, [T, ...ValuesOf<Others>]>
/** A promise counts as `fromPromise` of it. */
export function withLatestFrom<T, Others extends InputOrPromise[]>(
  ...others: Others
): Operator<T, [T, ...AnswersOf<Others>]>
export function withLatestFrom<T>(...others: unknown[]): Operator<T, unknown[]> {
  refuseLast('withLatestFrom', others)
  const sources = others.map(other => toInput('withLatestFrom', other))
  const operator: Operator<T, unknown[]> = (done, scope) => {
    const node = nodeOf(scope)
    /** Holds the latest value of each input. Samples that are waiting share them, until they are held up. */
    let cells = sources.map((): Cell => ({ _value: NOTHING }))
    const inputs = sources.map((source, at) => node._listen(source, value => (cells[at]!._value = value)))
    const samplerOf = (cells: Cell[]) => (value: T) => {
      const tuple = new Array<unknown>(cells.length + 1)
      tuple[0] = value
      for (let at = 0; at < cells.length; at++) if ((tuple[at + 1] = cells[at]!._value) === NOTHING) return
      done(tuple)
    }
    let sample = samplerOf(cells)
    node._onHeldUp = () => {
      // An input that nothing is on its way to can only be changed by a later event.
      cells = cells.map((cell, at) => (isStale(inputs[at]!) ? cell : { ...cell }))
      sample = samplerOf(cells)
    }
    return value => node._addTask(turn._event, sample, value)
  }
  return builtIn('withLatestFrom', operator, sources.map(expose))
}
