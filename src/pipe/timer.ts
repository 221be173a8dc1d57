import type { Emitter } from '../emitter/types'
import { checkDuration } from '../kernel/checks'
import { scoped } from './piped'

/**
 * Sends 0 after `ms`, and completes. Each subscriber has a timer of its own.
 *
 * ```timeline
 * timer(30)
 * result  ---(0|)
 * ```
 *
 * @example
 * subscribe(pipe(timer(1000), mapTo('ring')), console.log) // logs ring
 */
export function timer(ms: number): Emitter<number> {
  checkDuration('timer', ms)
  return scoped<number>('timer', [], (done, scope) =>
    scope.after(ms, () => {
      done(0)
      scope.complete()
    }),
  )
}
