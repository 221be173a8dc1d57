import { checkFunction } from '../../kernel/delivery/checks'
import { NOTHING } from '../../kernel/delivery/shapes'
import { inEvent } from '../../kernel/delivery/turn'
import type { Entry } from '../../state/resource/entry'
import { On } from '../../state/resource/events'
import type { Resource } from '../../state/resource/types'
import { entriesOf, toTarget } from '../cache/targets'
import type { Query } from '../cache/types'
import { noteWrite } from './lateWrites'
import { baseOf, type Change, layersIfAny, layersOf, patchedOrSame } from './layers'

function patchEntry(entry: Entry, change: Change, before: unknown, after: unknown): void {
  // The cleanup of an earlier entry's load may have changed this one.
  if (!Object.is(baseOf(entry), before)) return
  const loaded = Object.is(before, entry._loaded) ? after : patchedOrSame(change, entry._loaded, entry._key)
  if (layersIfAny(entry) || entry._isInFlight()) layersOf(entry)._patch(change, after)
  noteWrite(entry, false)
  entry._handle({ _type: On.Patched, _value: loaded, _reason: 'patch' })
}

/**
 * Changes the server's value as the cache knows it, as for a push from a socket. The patch shows at once,
 * beneath the changes of pending calls. It drops no load and makes nothing fresh. If a load is out, `change`
 * is applied to its answer too, so make it harmless to run twice. For a whole query it goes to each entry,
 * with its key. An entry with no value and no load ignores it.
 *
 * @example
 * const likes = query(async (post: string) => ({ count: 1 }))
 * await preload(likes('news'))
 * patch(likes('news'), old => ({ count: Math.max(old.count, 5) }))
 * console.log(getValue(likes('news')).value) // logs {"count":5}
 */
export function patch<T>(target: Resource<T>, change: NoInfer<(value: T) => T>): void
export function patch<Key, T>(target: Query<Key, T>, change: NoInfer<(value: T, key: Key) => T>): void
export function patch(given: unknown, change: Change): void {
  const target = toTarget('patch', given)
  checkFunction('patch', change)
  inEvent(() => {
    const entries = entriesOf(target).filter(entry => entry._hasValue() || entry._isInFlight())
    const bases = entries.map(baseOf)
    // All first, so that a throw changes nothing.
    const patched = bases.map((base, index) => (base === NOTHING ? base : change(base, entries[index]!._key)))
    entries.forEach((entry, index) => patchEntry(entry, change, bases[index], patched[index]))
  })
}
