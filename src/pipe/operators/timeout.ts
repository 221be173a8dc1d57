import { checkDuration } from '../../kernel/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Fails after `ms` without a value, the first included, with an error named `TimeoutError`.
 *
 * ```timeline
 * source  -1-2------3|
 * pipe(source, timeout(40))
 * result  -1-2---#
 * ```
 *
 * @example
 * subscribe(pipe(never(), timeout(100)), { error: error => console.log(String(error)) }) // logs TimeoutError: no value came within 100 ms
 */
export function timeout<T>(ms: number): Operator<T> {
  checkDuration('timeout', ms)
  return builtIn('timeout', (done, scope) => {
    const giveUp = () =>
      scope.error(Object.assign(new Error(`no value came within ${ms} ms`), { name: 'TimeoutError' }))
    let cancel = scope.after(ms, giveUp)
    return value => {
      cancel()
      cancel = scope.after(ms, giveUp)
      done(value)
    }
  })
}
