import { refuseOptions, refuseSecond } from '../../emitter/extras'
import type { Observer } from '../../emitter/types'
import { checkFunction, reject } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Shows each value to a function, or values and the end to an observer, and passes them on. A throw
 * in there becomes the error.
 *
 * ```timeline
 * source  -1--2|
 * pipe(source, tap(() => {}))
 * result  -1--2|
 * ```
 *
 * @example
 * subscribe(pipe(of(1), tap({ next: console.log, complete: () => console.log('done') })), () => {}) // logs 1, done
 */
export function tap<T>(spy: ((value: T) => void) | Observer<T>): Operator<T> {
  refuseSecond('tap', arguments, 'Write tap({ next, error, complete })')
  const observer = typeof spy === 'function' ? { next: (value: T) => spy(value) } : spy
  if (Object(observer) !== observer) reject('tap', 'a function or an observer', observer)
  refuseOptions('tap', observer, {
    subscribe: 'Do that in the function of defer',
    unsubscribe: 'Write finalize(action), which also runs after an end',
    finalize: 'Write finalize(action)',
  })
  for (const handler of [observer.next, observer.error, observer.complete])
    if (handler) checkFunction('tap', handler)
  return builtIn('tap', (done, scope) => {
    scope.onComplete(() => {
      observer.complete?.()
      scope.complete()
    })
    scope.onError(error => {
      observer.error?.(error)
      scope.error(error)
    })
    return value => {
      observer.next?.(value)
      done(value)
    }
  })
}
