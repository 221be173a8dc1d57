import { NO_SCHEDULER, refuseOptions, refuseSecond } from '../../emitter/extras'
import { checkDuration } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'

type Limits = { first: number; each?: number | undefined } | { first?: number | undefined; each: number }

/**
 * Fails after `ms` without a value, the first included, with an error named `TimeoutError`. Given
 * `{ first, each }`, the first value has a limit of its own, and either may be left out.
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
export function timeout<T>(ms: number | Limits): Operator<T> {
  const limits = typeof ms === 'object' && ms && !(ms instanceof Date) ? ms : { each: ms as number }
  refuseSecond('timeout', arguments, NO_SCHEDULER)
  refuseOptions('timeout', limits, {
    with: 'Follow it with catchError',
    meta: 'Add that to the error in catchError',
    scheduler: NO_SCHEDULER,
  })
  const { each, first = each } = limits as { first?: number; each?: number }
  checkDuration('timeout', first!)
  if (each !== undefined) checkDuration('timeout', each)
  return builtIn('timeout', (done, scope) => {
    const limit = (ms: number) =>
      scope.after(ms, () =>
        scope.error(Object.assign(new Error(`no value came within ${ms} ms`), { name: 'TimeoutError' })),
      )
    let cancel = limit(first!)
    return value => {
      cancel()
      if (each !== undefined) cancel = limit(each)
      done(value)
    }
  })
}
