import { refuseSecond } from '../../emitter/extras'
import type { Comparator } from '../../emitter/types'
import { checkFunction } from '../../kernel/delivery/checks'
import { NOTHING } from '../../kernel/delivery/shapes'
import { filtering } from '../plan'
import type { Operator } from '../types'

/**
 * The comparison that `distinctUntilChanged` and `duc` use when given none: `===`.
 *
 * @example
 * console.log(defaultComparator(1, 1)) // logs true
 */
export function defaultComparator<T>(previous: T, next: T): boolean {
  return previous === next
}

/**
 * Leaves out a value that is the same as the last one sent. The first always passes. Prefer
 * `distinctUntilChanged` to xstream's name for it, `dropRepeats`, and to urx's `duc`.
 *
 * ```timeline
 * source  -1-1-2-2-1|
 * pipe(source, distinctUntilChanged())
 * result  -1---2---1|
 * ```
 *
 * @example
 * const sameWord = (a: string, b: string) => a.toLowerCase() === b.toLowerCase()
 * subscribe(pipe(of('a', 'A', 'b'), distinctUntilChanged(sameWord)), console.log) // logs a, b
 */
export function distinctUntilChanged<T>(same: Comparator<T> = defaultComparator): Operator<T> {
  checkFunction('distinctUntilChanged', same)
  refuseSecond('distinctUntilChanged', arguments, 'Compare the keys in the first function')
  return filtering('distinctUntilChanged', () => {
    let previous = NOTHING as T
    return value => {
      if (previous !== NOTHING && same(previous, value)) return false
      previous = value
      return true
    }
  })
}
