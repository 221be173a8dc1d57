import { isPassedOn, refuseMore } from '../../emitter/extras'
import type { Emitter } from '../../emitter/types'
import { checkCount, checkDuration, toSource } from '../../kernel/delivery/checks'
import { builtIn } from '../plan'
import type { Operator, Scope } from '../types'

/** Holds the values of one subscription, and sends what is left when its source completes. */
function gather<T>(done: (values: T[]) => void, scope: Scope) {
  const values: T[] = []
  const flush = () => values.length && done(values.splice(0))
  const finish = () => {
    flush()
    scope.complete()
  }
  scope.onComplete(finish)
  return [values, flush, finish] as const
}

/**
 * Gathers values, and sends them as an array at each value of the separator. It never sends an empty
 * array. When the source or the separator completes, it sends what is left and completes.
 *
 * ```timeline
 * source  -1-2-----3|
 * cut     ----x--x
 * pipe(source, buffer(cut))
 * result  ----a-----(b|)  a=[1,2] b=[3]
 * ```
 *
 * @example
 * subscribe(pipe(periodic(100), take(4), buffer(periodic(250))), console.log) // logs [0,1], [2,3]
 */
export function buffer<T>(separator: Emitter<unknown>): Operator<T, T[]> {
  toSource('buffer', separator)
  return builtIn(
    'buffer',
    (done, scope) => {
      const [values, flush, finish] = gather(done, scope)
      scope.subscribe(separator, { next: flush, complete: finish })
      return value => values.push(value)
    },
    [separator],
  )
}

/**
 * A value opens a window of `ms`, and all that came in it is sent as an array when it closes. No timer
 * runs while nothing waits. At completion it sends what is left.
 *
 * ```timeline
 * source  -1-2----3|
 * pipe(source, bufferTime(30))
 * result  ----a----(b|)  a=[1,2] b=[3]
 * ```
 *
 * @example
 * const lines = stream<string>()
 * subscribe(pipe(lines, bufferTime(100)), console.log)
 * publish(lines, 'a')
 * publish(lines, 'b') // logs ["a","b"]
 */
export function bufferTime<T>(ms: number): Operator<T, T[]> {
  checkDuration('bufferTime', ms)
  refuseMore(
    'bufferTime',
    arguments,
    1,
    'For other windows, write buffer(separator) or bufferCount(size, every)',
  )
  return builtIn('bufferTime', (done, scope) => {
    const [values, flush] = gather(done, scope)
    return value => values.push(value) === 1 && scope.after(ms, flush)
  })
}

/**
 * Sends the values in arrays of `count`, and what is left at completion. With `every`, a new array starts
 * on each `every`th value, so that they overlap or leave gaps.
 *
 * ```timeline
 * source  -1-2-3|
 * pipe(source, bufferCount(2))
 * result  ---a--(b|)  a=[1,2] b=[3]
 * ```
 *
 * @example
 * subscribe(pipe(of(1, 2, 3), bufferCount(2)), console.log) // logs [1,2], [3]
 */
export function bufferCount<T>(count: number, every?: number): Operator<T, T[]> {
  checkCount('bufferCount', count, 1)
  const step = every === undefined || isPassedOn(arguments) ? count : every
  checkCount('bufferCount', step, 1)
  return builtIn('bufferCount', (done, scope) => {
    /** Oldest first. */
    const open: T[][] = []
    let seen = 0
    scope.onComplete(() => {
      while (open.length) done(open.shift()!)
      scope.complete()
    })
    return value => {
      if (seen++ % step === 0) open.push([])
      for (const values of open) values.push(value)
      if (open[0]?.length === count) done(open.shift()!)
    }
  })
}
