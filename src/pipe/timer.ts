import { isPassedOn, NO_SCHEDULER, refuseMore, refuseScheduler } from '../emitter/extras'
import type { Emitter } from '../emitter/types'
import { checkDuration } from '../kernel/delivery/checks'
import { scoped } from './piped'

/**
 * Sends 0 after `ms`, and completes. With a `period` it goes on counting instead. Each subscriber has a
 * timer of its own.
 *
 * ```timeline
 * timer(30)
 * result  ---(0|)
 * ```
 *
 * @example
 * subscribe(pipe(timer(1000), mapTo('ring')), console.log) // logs ring
 */
export function timer(ms: number, period: number | undefined): Emitter<number>
export function timer(ms: number): Emitter<number>
export function timer(ms: number, given?: number): Emitter<number> {
  const period = isPassedOn(arguments) ? undefined : given
  checkDuration('timer', ms)
  refuseScheduler('timer', period)
  refuseMore('timer', arguments, 2, NO_SCHEDULER)
  if (period !== undefined) checkDuration('timer', period)
  return scoped<number>('timer', [], (done, scope) => {
    let count = 0
    const tick = () => {
      if (period !== undefined) scope.after(period, tick)
      done(count++)
      if (period === undefined) scope.complete()
    }
    scope.after(ms, tick)
  })
}
