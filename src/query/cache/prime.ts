import { inEvent } from '../../kernel/delivery/turn'
import type { Entry } from '../../state/resource/entry'
import { On } from '../../state/resource/events'
import type { Resource } from '../../state/resource/types'
import { tick } from '../../support/ticks'
import { noteWrite } from '../changes/lateWrites'
import { type Change, layersIfAny } from '../changes/layers'
import { WaitingPrime } from '../changes/waitingPrime'
import { entriesOf, isWhole, toTarget } from './targets'
import type { Query } from './types'

/** The value without optimistic changes, as it will be once a `prime` that waits has taken effect. */
function valueToBuildOn(entry: Entry): unknown {
  const waiting = layersIfAny(entry)?._waitingPrime as WaitingPrime | undefined
  return waiting ? waiting._value : entry._hasValue() ? entry._loaded : undefined
}

export function primeEntry(entry: Entry, value: unknown, isBuiltOnOld: boolean): void {
  // An entry that comes into use takes its query's standing changes.
  entry._addKeeps?.(0)
  const layers = layersIfAny(entry)
  noteWrite(entry, true)
  if (layers?._sending.size)
    ((layers._waitingPrime ??= new WaitingPrime(layers)) as WaitingPrime)._set(value, isBuiltOnOld)
  else
    entry._handle({
      _type: On.Primed,
      _value: value,
      _since: tick(),
      _isPartial: isBuiltOnOld,
      _reason: 'prime',
    })
}

/**
 * Sets the value of an entry or a resource as if it had just been loaded, and drops a load in flight. A
 * function gets the loaded value or `undefined`, without optimistic changes, and a refresh that was due
 * still follows. For a whole query the function goes to each entry that has a value. For a push from a
 * server, prefer `patch`.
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
    const entries = entriesOf(target).filter(entry => !isWhole(target) || entry._hasValue())
    // All first, so that a throw changes nothing.
    const values = entries.map(entry =>
      typeof value === 'function' ? (value as Change)(valueToBuildOn(entry), entry._key) : value,
    )
    entries.forEach((entry, index) => {
      // The cleanup of an earlier entry's load may have called `forget`.
      if (!isWhole(target) || entry._hasValue()) primeEntry(entry, values[index], typeof value === 'function')
    })
  })
}
