import type { Fold } from '../../emitter/hints'
import { checkFunction } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator } from '../types'
import { scan } from './scan'

/**
 * Sends the seed, and then a running result for each value. This is xstream's name: prefer `scan`, with
 * `startWith` or `hold` for the seed.
 *
 * ```timeline
 * source  --1--2|
 * pipe(source, fold((sum, n) => sum + n, 0))
 * result  0-1--3|
 * ```
 *
 * @example
 * const clicks = stream<void>()
 * subscribe(pipe(clicks, fold(count => count + 1, 0)), console.log) // logs 0
 * publish(clicks) // logs 1
 */
export function fold<In, Result>(step: Fold<Result, In>, seed: Result): Operator<In, Result> {
  checkFunction('fold', step)
  const running = scan(step, seed)
  return builtIn('fold', (done, scope) => {
    done(seed)
    return running(done, scope)
  })
}
