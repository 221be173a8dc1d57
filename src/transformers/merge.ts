import { toSources } from '../emitter/checks'
import { type Ending, Sink, Step } from '../emitter/sink'
import type { Emitter, ValueOf } from '../emitter/types'
import { scoped, type ScopeNode } from '../pipe/scope'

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
  const sources = toSources('merge', inputs)
  return scoped((_done, scope) => {
    const { _listen: listen, _mainInput: mainInput } = scope as ScopeNode
    let running = sources.length
    const onEnd = (ending: Ending) => {
      if (ending._failed) scope.error(ending._error)
      else if (!--running) scope.complete()
    }
    // `scope.subscribe(input, done)` does the same, with two more calls for each value.
    for (const source of sources) listen(source, new Sink(Step.Pass, undefined, mainInput._downstream, onEnd))
    if (!running) scope.complete()
    return () => {}
  })
}
