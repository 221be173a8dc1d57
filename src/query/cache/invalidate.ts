import { inEvent } from '../../kernel/delivery/turn'
import { On } from '../../state/resource/events'
import type { InputResource } from '../../state/resource/inputResource'
import type { Resource } from '../../state/resource/types'
import { reuseUnchanged } from './reuse'
import { entriesOf, type Test, toTarget } from './targets'
import type { Query, SomeQuery } from './types'

/**
 * Makes an entry, a resource or a whole query stale. An entry with subscribers refreshes now, and any other
 * when it gets one. A load in flight is not trusted. `test` picks a query's entries by key. The promise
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
  const onOver = () => void (--left || resolve())
  inEvent(() => {
    const entries = entriesOf(target, test)
    // A transition may be loading a plain resource for its next input.
    for (const other of (target as InputResource)._others ?? [])
      if (!test || test(other._key)) entries.push(other)
    for (const entry of entries) {
      entry._reuse = reuseUnchanged
      entry._handle({ _type: On.Expired, _isRefresh: true, _reason: 'invalidate' })
      // A save that blocks the refresh may itself be waiting for this promise.
      if (!entry._first || entry._isBlocked() || !entry._awaitsAnswer()) continue
      left++
      ;(entry._onOver ??= []).push(onOver)
    }
  })
  onOver()
  return allOver
}
