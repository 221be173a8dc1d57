import { expose } from '../../emitter/expose'
import type { Emitter } from '../../emitter/types'
import { checkFunction } from '../../kernel/checks'
import { COMPLETED, type Ending, failure } from '../../kernel/sink'
import { Branch } from '../branch'
import { builtIn } from '../plan'
import type { Operator } from '../types'

/**
 * Sends `[key, emitter]` for each new key, just before that key's first value. A group has no memory, so
 * subscribe to it as it arrives. The groups end with the source, and complete when the subscriber leaves.
 *
 * ```timeline
 * source  -1-2-3-4|
 * pipe(source, groupBy(n => n % 2), mergeMap(([, group]) => pipe(group, scan((sum, n) => sum + n, 0))))
 * result  -1-2-4-6|
 * ```
 *
 * @example
 * const byLength = pipe(of('a', 'bc', 'd'), groupBy(word => word.length))
 * subscribe(pipe(byLength, mergeMap(([, words]) => pipe(words, toArray()))), console.log) // logs ["a","d"], ["bc"]
 */
export function groupBy<T, Key>(keyOf: (value: T) => Key): Operator<T, [Key, Emitter<T>]> {
  checkFunction('groupBy', keyOf)
  return builtIn('groupBy', (done, scope) => {
    const groups = new Map<Key, Branch>()
    const endGroups = (ending: Ending) => groups.forEach(group => group._end(ending))
    const fail = (error: unknown) => {
      endGroups(failure(error))
      scope.error(error)
    }
    scope.onError(fail)
    scope.onDispose(() => endGroups(COMPLETED))
    return value => {
      try {
        const key = keyOf(value)
        let group = groups.get(key)
        if (!group) {
          groups.set(key, (group = new Branch(scope)))
          done([key, expose(group)])
        }
        group._emit(value)
      } catch (error) {
        fail(error)
      }
    }
  })
}
