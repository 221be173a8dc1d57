import { combineLatest, type Emitter } from '../../index'
import { checkFunction, reject, toSources } from '../../kernel/delivery/checks'

/**
 * Follows the latest values of an array of emitters, as `sequence` with `Applicative` does, by one join
 * that takes no stack.
 *
 * @example
 * subscribe(E.sequenceArray([E.of(1), statefulStream(2)]), console.log) // logs [1,2]
 */
export function sequenceArray<A>(emitters: readonly Emitter<A>[]): Emitter<readonly A[]> {
  if (!Array.isArray(emitters)) reject('sequenceArray', 'an array', emitters)
  toSources('sequenceArray', emitters)
  return combineLatest(emitters) as Emitter<A[]>
}

/**
 * Makes an emitter of each item, and follows them as `sequenceArray` does.
 *
 * @example
 * subscribe(pipe([1, 2], E.traverseArray(n => E.of(-n))), console.log) // logs [-1,-2]
 */
export function traverseArray<A, B>(
  project: (item: A) => Emitter<B>,
): (items: readonly A[]) => Emitter<readonly B[]> {
  checkFunction('traverseArray', project)
  return items => {
    if (!Array.isArray(items)) reject('traverseArray', 'an array', items)
    return sequenceArray(items.map(item => project(item)))
  }
}
