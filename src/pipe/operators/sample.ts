import { expose } from '../../emitter/expose'
import { type InputOrPromise, toInput } from '../inner'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the latest value each time the notifier sends, unless that value has been sent already. If one publish
 * reaches both, the value that it brings is the one sent. Completion drops a value that waits.
 *
 * ```timeline
 * source  -1-2-----3--|
 * ticks   ----x--x--x
 * pipe(source, sample(ticks))
 * result  ----2-----3-|
 * ```
 *
 * @example
 * subscribe(pipe(periodic(100), take(6), sample(periodic(230))), console.log) // logs 1, 3
 */
export function sample<T>(notifier: InputOrPromise): Operator<T> {
  const ticks = expose(toInput('sample', notifier))
  const operator: Operator<T> = (done, scope) => {
    let hasValue = false
    let latest: T
    const sendLatest = () => {
      if (!hasValue) return
      hasValue = false
      done(latest)
    }
    scope.subscribe(ticks, () => scope.whenCurrent(sendLatest))
    return value => {
      hasValue = true
      latest = value
    }
  }
  return builtIn('sample', operator, [ticks])
}
