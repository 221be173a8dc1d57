import { refuse, refuseSecond } from '../../emitter/extras'
import { checkDuration } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * A value opens a window of `ms`, and the latest value is sent when it closes. Completion waits for an
 * open window. To send the first value at once, prefer `throttle`.
 *
 * ```timeline
 * source  -1-2---3|
 * pipe(source, throttleTime(30))
 * result  ----2-----(3|)
 * ```
 *
 * @example
 * const scrollTop = stream<number>()
 * subscribe(pipe(scrollTop, throttleTime(100)), console.log)
 * publish(scrollTop, 10)
 * publish(scrollTop, 25) // logs 25
 */
export function throttleTime<T>(ms: number): Operator<T> {
  checkDuration('throttleTime', ms)
  refuseSecond('throttleTime', arguments, 'For a leading value, write throttle(ms, { trailing })')
  return builtIn('throttleTime', (done, scope) => {
    let isOpen = false
    let hasCompleted = false
    let latest: T
    const closeWindow = () => {
      isOpen = false
      done(latest)
      // Feedback from `done` may have opened the next window.
      if (hasCompleted && !isOpen) scope.complete()
    }
    scope.onComplete(() => {
      hasCompleted = true
      if (!isOpen) scope.complete()
    })
    return value => {
      latest = value
      if (!isOpen) scope.after(ms, closeWindow)
      isOpen = true
    }
  })
}

/**
 * Sends a value at once, then ignores the source for `ms`. With `trailing` it also sends the latest value
 * of that window as it closes, which opens the next, and completion waits for such a value. Where the last
 * value counts and the first can wait, prefer `throttleTime`.
 *
 * ```timeline
 * source  -1-2---3|
 * pipe(source, throttle(30))
 * result  -1-----3|
 * ```
 *
 * @example
 * const clicks = stream<string>()
 * subscribe(pipe(clicks, throttle(500)), console.log)
 * publish(clicks, 'first') // logs first
 * publish(clicks, 'double')
 */
export function throttle<T>(ms: number, options?: { trailing?: boolean }): Operator<T> {
  checkDuration('throttle', ms)
  if ((options as { leading?: boolean } | undefined)?.leading === false)
    refuse('throttle', 'option leading', 'For trailing values alone, write throttleTime(ms)')
  return builtIn('throttle', (done, scope) => {
    let [isOpen, hasCompleted] = [false, false]
    const waiting: T[] = []
    const send = (value: T) => {
      isOpen = true
      scope.after(ms, closeWindow)
      done(value)
    }
    const closeWindow = () => {
      isOpen = false
      if (waiting.length) send(waiting.pop()!)
      if (hasCompleted) scope.complete()
    }
    scope.onComplete(() => {
      hasCompleted = true
      if (!waiting.length) scope.complete()
    })
    return value => {
      if (!isOpen) send(value)
      else if (options?.trailing) waiting[0] = value
    }
  })
}
