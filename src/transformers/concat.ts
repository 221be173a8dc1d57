import { toSources } from '../kernel/checks'
import type { Emitter, ValueOf } from '../emitter/types'
import { looped } from '../pipe/looped'
import { scoped } from '../pipe/piped'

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
  toSources('concat', inputs)
  return scoped('concat', inputs, (done, scope) => {
    let index = 0
    const playNext = looped(() => {
      const input = inputs[index++] as Emitter<ValueOf<Inputs[number]>> | undefined
      if (input) scope.subscribe(input, { next: done, complete: playNext })
      else scope.complete()
    })
    playNext()
  })
}
