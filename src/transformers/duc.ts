import type { Comparator, Emitter } from '../emitter/types'
import { checkFunction, toSource } from '../kernel/delivery/checks'
import { defaultComparator, distinctUntilChanged } from '../pipe/operators/distinctUntilChanged'
import { pipe } from '../pipe/pipe'

/**
 * Short for `pipe(emitter, distinctUntilChanged(same))`. This is urx's name: prefer
 * `distinctUntilChanged`.
 *
 * @example
 * subscribe(duc(of(1, 1, 2)), console.log) // logs 1, 2
 */
export function duc<T>(emitter: Emitter<T>, same: Comparator<T> = defaultComparator): Emitter<T> {
  toSource('duc', emitter)
  checkFunction('duc', same)
  return pipe(emitter, distinctUntilChanged(same))
}
