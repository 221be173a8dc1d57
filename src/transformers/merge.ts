import { refuseLast } from '../emitter/extras'
import type { Emitter, ValueOf } from '../emitter/types'
import { toSources } from '../kernel/delivery/checks'
import type { Ending } from '../kernel/delivery/shapes'
import { scoped } from '../pipe/piped'
import { nodeOf } from '../pipe/scope'

/**
 * Sends every value of several emitters as it comes. It completes when all have.
 *
 * ```timeline
 * left    -1---2|
 * right   ---x---y|
 * merge(left, right)
 * result  -1-x-2-y|
 * ```
 *
 * @example
 * const clicks = stream<void>()
 * subscribe(merge(pipe(clicks, mapTo('save')), pipe(clicks, mapTo('log'))), console.log)
 * publish(clicks) // logs save, log
 */
export function merge<Inputs extends Emitter<unknown>[]>(
  ...inputs: Inputs
): Emitter<ValueOf<Inputs[number]>> {
  refuseLast('merge', inputs)
  const sources = toSources('merge', inputs)
  return scoped('merge', inputs, (done: (value: unknown) => void, scope) => {
    const node = nodeOf(scope)
    let open = sources.length
    const onEnd = (ending: Ending) => (ending._failed || !--open) && node._finish(ending)
    for (const source of sources) node._listen(source, done, onEnd)
    if (!open) scope.complete()
  }) as Emitter<ValueOf<Inputs[number]>>
}
