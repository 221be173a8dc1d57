import { NOTHING } from '../kernel/delivery/shapes'
import { inEvent } from '../kernel/delivery/turn'
import { type Entry, IDLE } from '../state/resource/entry'
import type { Resource } from '../state/resource/types'
import type { Change, Layers } from './layers'
import { changeableOf, toTarget } from './targets'
import type { Query } from './types'

/** The value beneath the layers, as it will be once a `prime` that waits has taken effect. */
function beneath(entry: Entry): unknown {
  const layers = entry._layers as Layers | undefined
  const value = layers && layers._primed !== NOTHING ? layers._primed : entry._loaded
  return value === NOTHING ? undefined : value
}

export function primeEntry(entry: Entry, value: unknown): void {
  const layers = entry._layers as Layers | undefined
  if (layers?._pending) return void (layers._primed = value)
  if (entry._loaded === NOTHING && entry._initial === IDLE) entry._initial = { status: 'ready', value }
  // A live load that has answered is not in flight: it goes on, or starts again for the next watcher.
  if (!entry._isLive) entry._abort()
  entry._answer(value)
  if (entry._isLive && !entry._running) entry._expire(true)
}

/**
 * Sets the value of an entry or a resource as if it had just been loaded, and drops a load in flight. A
 * function gets the loaded value or `undefined`, without optimistic layers. For a whole query it goes to
 * each entry that has a value.
 *
 * @example
 * const user = query(async (id: number) => ({ id, visits: 0 }))
 * prime(user(1), { id: 1, visits: 5 })
 * prime(user, old => ({ ...old, visits: old.visits + 1 }))
 * console.log(getValue(user(1)).value) // logs {"id":1,"visits":6}
 */
export function prime<T>(target: Resource<T>, value: NoInfer<T | ((loaded: T | undefined) => T)>): void
export function prime<Key, T>(target: Query<Key, T>, change: NoInfer<(loaded: T, key: Key) => T>): void
export function prime(given: unknown, value: unknown): void {
  const target = toTarget('prime', given)
  inEvent(() => {
    const entries = changeableOf(target)
    // All first, so that a throw changes nothing.
    const values = entries.map(entry =>
      typeof value === 'function' ? (value as Change)(beneath(entry), entry._key) : value,
    )
    entries.forEach((entry, index) => primeEntry(entry, values[index]))
  })
}
