import { checkFunction, reject } from '../kernel/delivery/checks'
import { NOTHING } from '../kernel/delivery/shapes'
import { inEvent } from '../kernel/delivery/turn'
import type { Entry } from '../state/resource/entry'
import type { Resource } from '../state/resource/types'
import { isThenable } from '../support/plain'
import { refresh } from './invalidate'
import { type Change, Layers } from './layers'
import { changeableOf, entriesOf, isWhole, type Target, toTarget } from './targets'
import type { Query } from './types'

/** Entries that got no layer, but may have loaded what the work was changing. */
function latecomersOf(target: Target, layered: Entry[]): Entry[] {
  const known = new Set(layered)
  return entriesOf(target).filter(
    entry => !known.has(entry) && (isWhole(target) || Object.is(entry._key, layered[0]?._key)),
  )
}

/**
 * Shows `change(value)` at once, as a layer over the loaded value, and returns a promise of the outcome of
 * `work`. A failure takes away this layer alone. When the last work has settled the entry refreshes, and
 * the layers stay until that answer. For a whole query, `change` goes to each entry that has a value.
 *
 * @example
 * const likes = query(async (post: string) => 1)
 * await preload(likes('news'))
 * const saved = optimistic(likes('news'), count => count + 1, Promise.reject('offline'))
 * console.log(getValue(likes('news')).value) // logs 2
 * await saved.catch(() => console.log(getValue(likes('news')).value)) // logs 1
 */
export function optimistic<T, Outcome>(
  target: Resource<T>,
  change: NoInfer<(value: T) => T>,
  work: PromiseLike<Outcome>,
): Promise<Outcome>
export function optimistic<Key, T, Outcome>(
  target: Query<Key, T>,
  change: NoInfer<(value: T, key: Key) => T>,
  work: PromiseLike<Outcome>,
): Promise<Outcome>
export function optimistic(given: unknown, change: Change, work: PromiseLike<unknown>): Promise<unknown> {
  const target = toTarget('optimistic', given)
  checkFunction('optimistic', change)
  if (!isThenable(work)) reject('optimistic', 'a promise as the work', work)
  const outcome = Promise.resolve(work)
  const layer = { _change: change }
  inEvent(() => {
    const entries = changeableOf(target)
    const stacks = entries.map(entry => (entry._layers as Layers | undefined) ?? new Layers(entry))
    // All first, so that a throw changes nothing.
    const values = stacks.map(({ _shown: shown, _entry: entry }) =>
      shown === NOTHING ? shown : change(shown, entry._key),
    )
    const settle = (hasSucceeded: boolean) => () =>
      inEvent(() => {
        for (const stack of stacks) stack._settle(layer, hasSucceeded)
        latecomersOf(target, entries).forEach(refresh)
      })
    void outcome.then(settle(true), settle(false))
    stacks.forEach((stack, index) => {
      stack._entry._keepUntil?.(outcome)
      stack._add(layer, values[index])
    })
  })
  // A promise of its own, so that a failure which nobody takes is reported as unhandled.
  return outcome.then()
}
