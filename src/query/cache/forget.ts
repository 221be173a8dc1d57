import { inEvent } from '../../kernel/delivery/turn'
import { On } from '../../state/resource/events'
import { IDLE } from '../../state/resource/group'
import type { InputResource } from '../../state/resource/inputResource'
import type { Resource } from '../../state/resource/types'
import { tick } from '../../support/ticks'
import { noteForgotten } from '../changes/lateWrites'
import { forgetStanding } from '../changes/standing'
import { entriesOf, isWhole, type Target, type Test, toTarget } from './targets'
import type { Query, SomeQuery } from './types'

/** Needs a turn. */
export function forgetTarget(target: Target, test?: Test): void {
  const entries = entriesOf(target, test)
  const until = tick()
  const plain = target as InputResource
  if (isWhole(target)) {
    // An entry that was dropped still knows what a server rendered of it.
    entries.push(
      ...target._unused._values().filter(each => each._initial !== IDLE && (!test || test(each._key))),
    )
    target._backing?._forget(test)
    forgetStanding(target, test)
    noteForgotten(target, until, test)
  } else if (plain._others && entries.length) {
    plain._lastGood = IDLE
    plain._rendered = undefined
    entries.push(...plain._others)
    forgetStanding(plain)
    noteForgotten(plain, until)
  } else for (const entry of entries) noteForgotten(entry, until)
  for (const entry of entries) entry._handle({ _type: On.Forgotten, _until: until, _reason: 'forget' })
}

/**
 * Drops the value, the optimistic changes and the load of an entry, a resource or a whole query, as at a
 * logout. An entry with subscribers loads as for the first time. `test` picks a query's entries by key.
 *
 * @example
 * const me = query(async () => 'member')
 * await preload(me())
 * forget(me)
 * console.log(getValue(me())) // logs {"status":"loading"}
 */
export function forget<Key, T>(target: Query<Key, T>, test?: (key: NoInfer<Key>) => unknown): void
export function forget(target: Resource<unknown> | SomeQuery): void
export function forget(given: unknown, test?: Test): void {
  const target = toTarget('forget', given, test)
  inEvent(() => forgetTarget(target, test))
}
