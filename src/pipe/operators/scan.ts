import type { Fold } from '../../emitter/hints'
import { checkFunction } from '../../kernel/delivery/checks'
import { type Callback, NOTHING, Sink, Step } from '../../kernel/delivery/shapes'
import { plain } from '../plan'
import type { Operator } from '../types'

/**
 * Sends a running result for each value. The seed itself is not sent. With no seed, it starts from the
 * first value. Prefer this to xstream's `fold`.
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
export function scan<T>(step: NoInfer<(result: T, value: T) => T>): Operator<T>
export function scan<In, Result>(step: Fold<Result, In>, seed: Result): Operator<In, Result>
export function scan(given: Callback, ...seeds: unknown[]): Operator<unknown> {
  const [step, seed] = seeded('scan', given, seeds)
  return plain(
    'scan',
    done => {
      let result = seed
      return value => done((result = step(result, value)))
    },
    output => new Sink(Step.Scan, step, output, undefined, seed),
  )
}

/** With no seed, the result starts as `NOTHING`, and the first value takes its place. */
export function seeded(caller: string, step: Callback, seeds: unknown[]): [step: Callback, seed: unknown] {
  checkFunction(caller, step)
  return seeds.length
    ? [step, seeds[0]]
    : [(result, value) => (result === NOTHING ? value : step(result, value)), NOTHING]
}
