import { expose } from '../../emitter/expose'
import { checkRecord, refuseMore, refuseOptions } from '../../emitter/extras'
import type { Emitter } from '../../emitter/types'
import { checkFunction } from '../../kernel/delivery/checks'
import type { Ending } from '../../kernel/delivery/shapes'
import { COMPLETED, failure } from '../../kernel/delivery/sink'
import { Branch } from '../branch'
import { pipe } from '../pipe'
import { builtIn } from '../plan'
import type { Operator } from '../types'
import { type InputOrPromise, toInput } from '../inner'
import { take } from './take'

type Group = [key: unknown, values: Emitter<unknown>]

const OPTIONS = '{ until: ([key, group]) => emitter }'

/**
 * Sends `[key, emitter]` for each new key, just before that key's first value. A group has no memory, so
 * subscribe to it as it arrives. The groups end with the source, and complete when the subscriber leaves.
 * `until` makes an emitter whose first value ends a group sooner; its key then opens a new one.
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
export function groupBy<T, Key>(
  keyOf: (value: T) => Key,
  options: { until?: ((group: NoInfer<[Key, Emitter<T>]>) => InputOrPromise) | undefined } | undefined,
): Operator<T, [Key, Emitter<T>]>
export function groupBy<T, Key>(keyOf: (value: T) => Key): Operator<T, [Key, Emitter<T>]>
export function groupBy<T>(keyOf: (value: T) => unknown, options?: unknown): Operator<T, Group> {
  checkFunction('groupBy', keyOf)
  refuseMore('groupBy', arguments, 2, `Write ${OPTIONS}`)
  const until = typeof options === 'number' ? undefined : untilOf(options ?? {})
  return builtIn('groupBy', (done, scope) => {
    const groups = new Map<unknown, Branch>()
    /** The first group's failure may close this operator, and the other groups must still fail. */
    let ending = COMPLETED
    const endGroups = (how: Ending) => groups.forEach(group => group._end(how))
    const fail = (error: unknown) => {
      endGroups((ending = failure(error)))
      scope.error(error)
    }
    const open = (key: unknown, first: T) => {
      const group = new Branch(scope)
      let [isOpening, isOver] = [true, false]
      const endGroup = () => {
        isOver = true
        if (isOpening) return
        groups.delete(key)
        group._end(COMPLETED)
      }
      groups.set(key, group)
      done([key, expose(group)])
      if (until && !scope.closed) {
        const notifier = expose(toInput('groupBy', until([key, expose(group)])))
        scope.subscribe(pipe(notifier, take(1)), { next: endGroup, error: fail })
      }
      // A notifier that sends at once must not lose the value that opened the group.
      isOpening = false
      if (isOver) groups.delete(key)
      group._emit(first)
      if (isOver) group._end(COMPLETED)
    }
    scope.onError(fail)
    scope.onDispose(() => endGroups(ending))
    return value => {
      try {
        const key = keyOf(value)
        const group = groups.get(key)
        if (group) group._emit(value)
        else open(key, value)
      } catch (error) {
        fail(error)
      }
    }
  })
}

function untilOf(options: unknown): ((group: Group) => unknown) | undefined {
  checkRecord('groupBy', options, OPTIONS)
  refuseOptions('groupBy', options as object, {
    element: 'Put a map in the pipe of each group',
    duration: `Write ${OPTIONS}`,
    connector: 'Put remember in the pipe of each group',
  })
  const { until } = options as { until?: (group: Group) => unknown }
  if (until !== undefined) checkFunction('groupBy', until)
  return until
}
