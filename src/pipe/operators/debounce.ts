import { NO_SCHEDULER, refuseSecond } from '../../emitter/extras'
import { checkDuration } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

function afterSilence<T>(caller: string, ms: number, sendsAtCompletion: boolean): Operator<T> {
  checkDuration(caller, ms)
  return builtIn(caller, (done, scope) => {
    let cancel: (() => void) | undefined
    let waiting: T
    const sendWaiting = () => {
      cancel = undefined
      done(waiting)
    }
    scope.onComplete(() => {
      if (cancel && sendsAtCompletion) sendWaiting()
      scope.complete()
    })
    return value => {
      waiting = value
      cancel?.()
      cancel = scope.after(ms, sendWaiting)
    }
  })
}

/**
 * Sends the last value after `ms` of silence. At completion it sends a waiting value at once. Prefer this
 * to `debounce`, which drops that value.
 *
 * ```timeline
 * source  -1-2-----3-|
 * pipe(source, debounceTime(30))
 * result  ------2----(3|)
 * ```
 *
 * @example
 * const typed = stream<string>()
 * subscribe(pipe(typed, debounceTime(200)), console.log)
 * publish(typed, 'b')
 * publish(typed, 'br') // logs br
 */
export function debounceTime<T>(ms: number): Operator<T> {
  refuseSecond('debounceTime', arguments, NO_SCHEDULER)
  return afterSilence('debounceTime', ms, true)
}

/**
 * Sends the last value after `ms` of silence. At completion it drops a waiting value. This is xstream's
 * way: prefer `debounceTime`, which loses no last value.
 *
 * ```timeline
 * source  -1-2-----3-|
 * pipe(source, debounce(30))
 * result  ------2----|
 * ```
 *
 * @example
 * subscribe(pipe(fromDiagram('a-----b|'), debounce(60)), console.log) // logs a
 */
export function debounce<T>(ms: number): Operator<T> {
  return afterSilence('debounce', ms, false)
}
