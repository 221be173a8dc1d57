import { refuse } from '../../emitter/extras'
import { checkCount, checkFunction } from '../../kernel/delivery/checks'
import { type Callback, Sink, Step } from '../../kernel/delivery/shapes'
import { COMPLETED, end, send } from '../../kernel/delivery/sink'
import { builtIn, plain } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the first `count` values, then completes. `take(0)` never starts its source.
 *
 * ```timeline
 * source  -1-2-3-4|
 * pipe(source, take(2))
 * result  -1-(2|)
 * ```
 *
 * @example
 * subscribe(pipe(periodic(100), take(3)), console.log) // logs 0, 1, 2
 */
export function take<T>(count: number): Operator<T> {
  checkCount('take', count)
  const taking = (done: (value: T) => void, complete: () => void) => {
    let left = count
    return (value: T) => {
      if (!left) return
      // Counted before `done`, since feedback may come back in.
      const isLast = !--left
      done(value)
      if (isLast) complete()
    }
  }
  const operator: Operator<T> = (done, scope) => {
    if (!count) scope.complete()
    return taking(done, () => scope.complete())
  }
  const newSink = (output: Sink) => {
    const onValue = taking(
      value => send(output, value),
      () => end(output, COMPLETED),
    )
    return new Sink(Step.Call, onValue as Callback, output)
  }
  // Unless it has to complete as it is set up, it needs no scope.
  return plain('take', operator, count ? newSink : undefined)
}

/**
 * Sends values while they pass a test, then completes. With `inclusive` it also sends the one that
 * failed.
 *
 * ```timeline
 * source  -1-2-3-1|
 * pipe(source, takeWhile(n => n < 3))
 * result  -1-2-|
 * ```
 *
 * @example
 * const progress = pipe(of(50, 100, 100), takeWhile(percent => percent < 100, { inclusive: true }))
 * subscribe(progress, console.log) // logs 50, 100
 */
export function takeWhile<T, Kept extends T>(
  test: (value: T) => value is Kept,
  options?: { inclusive?: false },
): Operator<T, Kept>
export function takeWhile<T>(test: (value: T) => unknown, options?: { inclusive?: boolean }): Operator<T>
export function takeWhile<T>(test: (value: T) => unknown, options?: { inclusive?: boolean }): Operator<T> {
  checkFunction('takeWhile', test)
  if (typeof options === 'boolean' && options) refuse('takeWhile', 'boolean', 'Write { inclusive: true }')
  return builtIn('takeWhile', (done, scope) => {
    let isOver = false
    return value => {
      if (isOver) return
      if (test(value)) return done(value)
      isOver = true
      if (options?.inclusive) done(value)
      scope.complete()
    }
  })
}
