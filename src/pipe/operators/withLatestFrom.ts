import type { Emitter, ValuesOf } from '../../emitter/types'
import { toSources } from '../../kernel/checks'
import { events } from '../../kernel/events'
import { isStale } from '../../kernel/marks'
import { NOTHING } from '../../kernel/source'
import { copyTuple } from '../../kernel/tuple'
import { builtIn } from '../plan'
import { nodeOf } from '../scope'
import type { Operator } from '../types'

/**
 * Sends each value together with the latest of other emitters, as they are at the end of the
 * publish that brought it. Values are dropped until every other emitter has sent one. Only the source's
 * completion ends it. Also named `sampleCombine`.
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
  const sources = toSources('withLatestFrom', others)
  const operator: Operator<T, [T, ...ValuesOf<Others>]> = (done, scope) => {
    const node = nodeOf(scope)
    /** The tuple to send, with its first place left for the source's value. */
    const latest: unknown[] = [undefined]
    const inputs = sources.map(source => {
      const place = latest.push(NOTHING) - 1
      return node._listen(source, value => (latest[place] = value))
    })
    /**
     * Makes what takes the samples from now on, until they are held up. They then keep what they may not see
     * change.
     */
    const newSampler = () => {
      let kept: unknown[] | undefined
      node._onHeldUp = () => {
        kept = []
        // An input that nothing is on its way to can only be changed by a later event.
        inputs.forEach((input, index) => isStale(input) || (kept![index + 1] = latest[index + 1]))
        sample = newSampler()
      }
      return (value: T) => {
        const tuple = copyTuple(latest)
        if (kept !== undefined) Object.assign(tuple, kept)
        tuple[0] = value
        for (let place = 1; place < tuple.length; place++) if (tuple[place] === NOTHING) return
        done(tuple as [T, ...ValuesOf<Others>])
      }
    }
    let sample = newSampler()
    return value => node._addTask(events._current, sample, value)
  }
  return builtIn('withLatestFrom', operator, others)
}
