import { inEvent } from '../kernel/delivery/turn'
import { type Entry, IDLE } from '../state/resource/entry'
import type { InputResource } from '../state/resource/inputResource'
import type { Resource } from '../state/resource/types'
import { wipe } from './cache'
import { reuseUnchanged } from './reuse'
import { entriesOf, type Test, toTarget } from './targets'
import type { Query, SomeQuery } from './types'

export function refresh(entry: Entry): void {
  entry._reuse = reuseUnchanged
  entry._expire(true)
}

/**
 * Makes an entry, a resource or a whole query stale. What is watched refreshes now, and the rest when it
 * is next watched. A load in flight is not trusted. `test` picks a query's entries by key. The promise
 * resolves when those refreshes are over, and never rejects. Prefer this to `reload`, whose failure
 * `useResource` throws.
 *
 * @example
 * let version = 0
 * const page = query(async (name: string) => `${name} ${++version}`)
 * subscribe(page('home'), () => {})
 * await invalidate(page, name => name === 'home')
 * console.log(getValue(page('home')).value) // logs home 2
 */
export function invalidate<Key, T>(
  target: Query<Key, T>,
  test?: (key: NoInfer<Key>) => unknown,
): Promise<void>
export function invalidate(target: Resource<unknown> | SomeQuery): Promise<void>
export function invalidate(given: unknown, test?: Test): Promise<void> {
  const target = toTarget('invalidate', given, test)
  let left = 1
  let resolve!: () => void
  const allOver = new Promise<void>(settle => (resolve = settle))
  const onOver = () => --left || resolve()
  inEvent(() => {
    for (const entry of entriesOf(target, test)) {
      refresh(entry)
      if (!entry._first || entry._layers?._pending) continue
      const earlier = entry._onOver
      left++
      entry._onOver = () => (earlier?.(), onOver())
    }
  })
  onOver()
  return allOver
}

/**
 * Drops the value, the optimistic layers and the load of an entry, a resource or a whole query, as at a
 * logout. What is watched loads as for the first time. `test` picks a query's entries by key.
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
  inEvent(() => {
    const entries = entriesOf(target, test)
    const plain = target as InputResource
    if (plain._spares && entries.length) {
      plain._lastGood = IDLE
      entries.push(...plain._spares)
    }
    entries.forEach(wipe)
  })
}
