import { expose } from '../emitter/expose'
import { checkCount, checkDuration, checkOptions } from '../kernel/delivery/checks'
import { Limit } from '../kernel/delivery/turn'
import { Grace, withGrace } from '../kernel/runs/lingering'
import { type InputOrPromise, toInput } from '../pipe/inner'
import { looped } from '../pipe/looped'
import { firstValueOf } from '../pipe/notifier'
import { scoped } from '../pipe/piped'
import { through } from '../pipe/through'
import type { Operator } from '../pipe/types'

interface RepeatOptions {
  /** How often the source runs in all: without end by default. */
  count?: number
  /**
   * The ms between two runs, or a function of the number of runs so far. That may also return an emitter or a
   * promise, whose first value starts the next run.
   */
  delay?: number | ((runs: number) => number | InputOrPromise)
}

/**
 * Subscribes to the source again each time that it completes, until it has run `count` times. An error is passed on.
 *
 * ```timeline
 * source  -1|
 * pipe(source, repeat({ count: 2, delay: 30 }))
 * result  -1----1|
 * ```
 *
 * @example
 * let polls = 0
 * subscribe(pipe(defer(async () => ++polls), repeat({ count: 3, delay: 1000 })), console.log) // logs 1, 2, 3
 */
export function repeat<T>(options: number | RepeatOptions = {}): Operator<T> {
  if (typeof options !== 'number') checkOptions('repeat', options)
  const { count = Infinity, delay } = typeof options === 'number' ? { count: options } : options
  checkCount('repeat', count)
  if (delay !== undefined && typeof delay !== 'function') checkDuration('repeat', delay)
  return through(source =>
    scoped<T>('repeat', [source], (done, scope) => {
      let runs = 0
      let isStarting = false
      /** The runs in a row that completed as they started, and sent nothing: a loop that could never end. */
      let emptyRuns = 0
      const next = (value: T) => {
        emptyRuns = 0
        done(value)
      }
      const complete = () => {
        if (++runs >= count) return scope.complete()
        if (isStarting && count === Infinity && delay === undefined && ++emptyRuns > Limit.Feedback)
          return scope.error(new RangeError('repeat: the source keeps completing at once, with no value'))
        const wait = typeof delay === 'function' ? delay(runs) : delay
        if (delay === undefined) run()
        else if (typeof wait === 'number') scope.after(wait, run)
        else runAfter(expose(toInput('repeat', wait)))
      }
      const observer = { next, complete }
      const run = looped(() => {
        isStarting = true
        // As in `retry`: a shared source that is waiting to stop, as after a `take`, starts afresh.
        withGrace(Grace.Withdrawn, () => scope.subscribe(source, observer))
        isStarting = false
      })
      const [runAfter] = firstValueOf(scope, run, () => scope.complete())
      if (count === 0) scope.complete()
      else run()
    }),
  )
}
