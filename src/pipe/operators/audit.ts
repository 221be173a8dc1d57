import { expose } from '../../emitter/expose'
import type { Emitter } from '../../emitter/types'
import { type InputOrPromise, toInnerSource, toInput } from '../inner'
import { firstValueOf } from '../notifier'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the latest value when the notifier next sends, and listens to the notifier only while a value waits. So
 * `audit(animationFrames())` paces a drag. Completion waits for that too. As in RxJS, a function may make the
 * notifier from the value that begins the wait.
 *
 * ```timeline
 * source  -1-2-----3|
 * pipe(source, audit(timer(30)))
 * result  ----2-------(3|)
 * ```
 *
 * @example
 * const [moves, frames] = [stream<number>(), stream<void>()]
 * subscribe(pipe(moves, audit(frames)), console.log)
 * for (const x of [1, 2, 3]) publish(moves, x)
 * publish(frames) // logs 3
 */
export function audit<T>(notifier: InputOrPromise | ((value: T) => InputOrPromise)): Operator<T> {
  const fixed: Emitter<unknown> | undefined =
    typeof notifier === 'function' ? undefined : expose(toInput('audit', notifier))
  const operator: Operator<T> = (done, scope) => {
    let latest: T | undefined
    let isSourceDone = false
    const completeIfDone = () => isSourceDone && scope.complete()
    const sendLatest = () => {
      const value = latest as T
      latest = undefined
      done(value)
      completeIfDone()
    }
    const [listen, , isListening] = firstValueOf(scope, sendLatest, completeIfDone)
    scope.onComplete(() => {
      isSourceDone = true
      if (!isListening()) scope.complete()
    })
    return value => {
      latest = value
      if (!isListening())
        listen(fixed ?? expose(toInnerSource('audit', (notifier as (value: T) => unknown)(value))))
    }
  }
  return builtIn('audit', operator, fixed && [fixed])
}
