import { refuseLast } from '../emitter/extras'
import type { Emitter, ValueOf } from '../emitter/types'
import { toSources } from '../kernel/delivery/checks'
import type { Ending } from '../kernel/delivery/shapes'
import { cleanUpAbove } from '../pipe/cleanups'
import { looped } from '../pipe/looped'
import { scoped } from '../pipe/piped'
import { nodeOf } from '../pipe/scope'

/**
 * Plays emitters one after another: each is subscribed to when the one before it completes.
 *
 * ```timeline
 * left    -1-2|
 * right   -x|
 * concat(left, right)
 * result  -1-2-x|
 * ```
 *
 * @example
 * subscribe(concat(of(1), of('a')), console.log) // logs 1, a
 */
export function concat<Inputs extends Emitter<unknown>[]>(
  ...inputs: Inputs
): Emitter<ValueOf<Inputs[number]>> {
  refuseLast('concat', inputs)
  const sources = toSources('concat', inputs)
  return scoped('concat', inputs, (done: (value: unknown) => void, scope) => {
    const node = nodeOf(scope)
    let index = 0
    const onEnd = (ending: Ending) => (ending._failed ? node._finish(ending) : playNext())
    const playNext = looped(() => {
      if (index === sources.length) return scope.complete()
      cleanUpAbove(scope)
      node._listen(sources[index++]!, done, onEnd)
    })
    playNext()
  }) as Emitter<ValueOf<Inputs[number]>>
}
