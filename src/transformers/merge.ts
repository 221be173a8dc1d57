import { toSources } from '../emitter/checks'
import type { Emitter, ValueOf } from '../emitter/types'
import { scoped } from '../pipe/scope'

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
  toSources('merge', inputs)
  return scoped((done: (value: unknown) => void, scope) => {
    let running = inputs.length
    const observer = { next: done, complete: () => --running || scope.complete() }
    for (const input of inputs) scope.subscribe(input, observer)
    if (!running) scope.complete()
    return () => {}
  }) as Emitter<ValueOf<Inputs[number]>>
}
