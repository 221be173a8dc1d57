import { type Emitter, subscribe, type Unsubscribe } from '../../index'
import { checkNumber, checkOptions, reject, toSource } from '../../kernel/delivery/checks'
import { differencesFrom, draw, type Meanings } from './diagram'

/**
 * What an emitter has sent so far. Times are ms since `record` was called.
 *
 * @example
 * const recording: Recording<number> = record(of(1))
 */
export interface Recording<T> {
  readonly values: readonly T[]
  /** When each value came. */
  readonly times: readonly number[]
  readonly end:
    | { readonly type: 'complete'; readonly time: number }
    | { readonly type: 'error'; readonly time: number; readonly error: unknown }
    | undefined
  readonly stop: Unsubscribe
  /**
   * Draws it as `fromDiagram` reads, a character for each time unit. Events of one unit stand in
   * brackets, and a value longer than a character gets a letter that a legend explains.
   */
  diagram(): string
  /**
   * Throws both diagrams, one above the other, if they differ. A mark stands for its entry in `values` or in the
   * legend, compared by content, or else for itself. The error is compared only if one is given.
   */
  assertDiagram(expected: string, meanings?: Meanings): void
}

/**
 * Subscribes to an emitter, and notes its values, its end and their times. `timeUnit` (20 by
 * default) is the ms that a character of its diagram stands for, and `now` (`Date.now`) reads the clock.
 *
 * @example
 * const recording = record(pipe(fromDiagram('-a-b|'), delay(40)))
 * await new Promise(resolve => setTimeout(resolve, 200))
 * recording.assertDiagram('---a-b|')
 * console.log(recording.values, recording.times) // logs ["a","b"] [60,100]
 */
export function record<T>(
  emitter: Emitter<T>,
  options?: { timeUnit?: number; now?: () => number },
): Recording<T> {
  const { timeUnit = 20, now = () => Date.now() } = options ?? {}
  toSource('record', emitter)
  checkNumber('record', 'a time unit above 0', timeUnit, unit => unit > 0)
  const start = now()
  const timeline = { values: [] as T[], times: [] as number[], end: undefined as Recording<T>['end'] }
  const diagram = () => draw(timeline, timeUnit)
  const stop = subscribe(emitter, {
    next(value) {
      timeline.values.push(value)
      timeline.times.push(now() - start)
    },
    error: error => (timeline.end = { type: 'error', time: now() - start, error }),
    complete: () => (timeline.end = { type: 'complete', time: now() - start }),
  })
  const assertDiagram = (expected: string, meanings?: Meanings) => {
    if (typeof expected !== 'string') reject('assertDiagram', 'a string', expected)
    if (meanings !== undefined) checkOptions('assertDiagram', meanings)
    // Silence after the last event is not drawn.
    if (!meanings && diagram() === expected.replace(/-+(?= {2}|$)/, '')) return
    const details = differencesFrom(expected, meanings ?? {}, timeline, timeUnit)
    if (details)
      throw new Error(
        [`The timelines differ\nexpected  ${expected}\nrecorded  ${diagram()}`, ...details].join('\n'),
      )
  }
  return Object.assign(timeline, { stop, diagram, assertDiagram })
}
