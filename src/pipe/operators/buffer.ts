import { toSource } from '../../emitter/checks'
import type { Emitter } from '../../emitter/types'
import type { Operator } from '../types'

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
  return (done, scope) => {
    const gathered: T[] = []
    const flush = () => gathered.length && done(gathered.splice(0))
    const finish = () => {
      flush()
      scope.complete()
    }
    scope.subscribe(separator, { next: flush, complete: finish })
    scope.onComplete(finish)
    return value => gathered.push(value)
  }
}
