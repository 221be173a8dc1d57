import { NO_SCHEDULER, refuseSecond } from '../../emitter/extras'
import { checkDuration } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends each value, and the completion, `ms` later. An error is not delayed.
 *
 * ```timeline
 * source  -1--2|
 * pipe(source, delay(30))
 * result  ----1--2|
 * ```
 *
 * @example
 * subscribe(merge(pipe(of('later'), delay(100)), of('now')), console.log) // logs now, later
 */
export function delay<T>(ms: number): Operator<T> {
  checkDuration('delay', ms)
  refuseSecond('delay', arguments, NO_SCHEDULER)
  return builtIn('delay', (done, scope) => {
    scope.onComplete(() => scope.after(ms, () => scope.complete()))
    return value => scope.after(ms, () => done(value))
  })
}
