import { expose } from '../../emitter/expose'
import { NO_SCHEDULER, refuseSecond } from '../../emitter/extras'
import { checkDuration } from '../../kernel/delivery/checks'
import { type InputOrPromise, toInnerSource } from '../inner'
import { firstValueOf } from '../notifier'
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

function afterNotifier<T>(notifierFor: (value: T) => unknown): Operator<T> {
  return builtIn('debounce', (done, scope) => {
    let waiting: [T] | undefined
    const sendWaiting = () => {
      const held = waiting
      waiting = undefined
      if (held) done(held[0])
    }
    const [listen, stop] = firstValueOf(scope, sendWaiting)
    scope.onComplete(() => {
      stop()
      sendWaiting()
      scope.complete()
    })
    return value => {
      stop()
      waiting = [value]
      listen(expose(toInnerSource('debounce', notifierFor(value))))
    }
  })
}

/**
 * Given a function, sends the last value when the emitter or promise made from it sends, unless another value
 * comes first. As in RxJS, completion sends a waiting value at once. Given `ms`, it waits so long, and completion
 * drops a waiting value. That is xstream's way: for a time, prefer `debounceTime`, which loses no last value.
 *
 * ```timeline
 * source  -1-2-----3-|
 * pipe(source, debounce(30))
 * result  ------2----|
 * ```
 *
 * @example
 * const pauseFor = (text: string) => timer(text.length < 3 ? 500 : 100)
 * subscribe(pipe(of('t', 'tea'), debounce(pauseFor)), console.log) // logs tea
 */
export function debounce<T>(wait: number | ((value: T) => InputOrPromise)): Operator<T> {
  return typeof wait === 'function' ? afterNotifier(wait) : afterSilence('debounce', wait, false)
}
