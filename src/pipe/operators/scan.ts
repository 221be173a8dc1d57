import { checkFunction } from '../../kernel/checks'
import { type Callback, Sink, Step } from '../../kernel/sink'
import { plain } from '../plan'
import type { Operator } from '../types'

/**
 * Sends a running result for each value. The seed itself is not sent.
 *
 * ```timeline
 * source  -1--2--3|
 * pipe(source, scan((sum, n) => sum + n, 0))
 * result  -1--3--6|
 * ```
 *
 * @example
 * subscribe(pipe(of(1, 2), scan((sum, n) => sum + n, 2)), console.log) // logs 3, 5
 */
export function scan<In, Result>(
  step: (result: Result, value: In) => Result,
  seed: Result,
): Operator<In, Result> {
  checkFunction('scan', step)
  return plain(
    'scan',
    done => {
      let result = seed
      return value => done((result = step(result, value)))
    },
    output => new Sink(Step.Scan, step as Callback, output, undefined, seed),
  )
}
