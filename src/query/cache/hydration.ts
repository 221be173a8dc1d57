import { reject } from '../../kernel/delivery/checks'
import { inEvent } from '../../kernel/delivery/turn'
import { On } from '../../state/resource/events'
import { layersIfAny } from '../changes/layers'
import { wasEdited } from '../changes/standing'
import type { QueryCache } from './cache'
import { keyOf, textOf } from './keys'
import { primeEntry } from './prime'
import type { QueryEntry } from './queryEntry'
import { cachesOf } from './targets'
import type { Queries } from './types'

/**
 * What `dehydrate` returns. It passes through JSON if the values do.
 *
 * @example
 * const data: Dehydrated = JSON.parse(JSON.stringify(dehydrate({})))
 */
export interface Dehydrated {
  /** When it was made, by that machine's clock. */
  readonly at: number
  readonly queries: Readonly<Record<string, readonly { readonly key: string; readonly value?: unknown }[]>>
}

let lastAt = 0

/**
 * Returns the loaded values of some queries as plain data, without optimistic changes, for `hydrate`.
 * To put that into a page, escape each `<` in its JSON.
 *
 * @example
 * const user = query(async (id: number) => `user ${id}`)
 * await preload(user(1))
 * console.log(dehydrate({ user }).queries.user?.length) // logs 1
 */
export function dehydrate(queries: Queries): Dehydrated {
  const valuesOf = (cache: QueryCache) =>
    [...cache._entries].flatMap(([key, entry]) => (entry._hasValue() ? { key, value: entry._loaded } : []))
  const records = cachesOf('dehydrate', queries).map(([name, cache]) => [name, valuesOf(cache)] as const)
  const now = Date.now()
  // Two in one millisecond still have an order.
  lastAt = Math.floor(lastAt) === now ? lastAt + 2 ** -10 : now
  return { at: lastAt, queries: Object.fromEntries(records) }
}

function hydrateEntry(entry: QueryEntry, given: unknown, at: number): void {
  const isEmpty = !entry._hasValue()
  if (!isEmpty && entry._dehydratedAt! >= at) return
  // The markup has this value, even where the entry keeps another.
  entry._handle({ _type: On.Rendered, _value: given })
  if (!isEmpty && entry._dehydratedAt === undefined) return
  entry._admit()
  if (entry._isBlocked()) return primeEntry(entry, given, false)
  // The server may have prepared the data before an edit was saved. So that edit stays on top until a refresh.
  const isSuspect = isEmpty && (!!layersIfAny(entry)?._folded.length || wasEdited(entry._group))
  const value = isEmpty ? given : entry._reuse(entry._loaded, given)
  const isEdited = isSuspect || !!layersIfAny(entry)?._open.length
  const source = { _reason: 'hydrate', ...(!isEdited && { _dehydratedAt: at }) }
  entry._handle({ _type: On.Primed, _value: value, _since: 0, _isPartial: false, ...source })
  if (isSuspect) entry._handle({ _type: On.Expired, _isRefresh: true, _reason: 'hydrate' })
}

/**
 * Primes queries with what `dehydrate` made of those of the same names. It replaces only an entry that is
 * empty, or that came from an older `dehydrate` and has not been edited since.
 *
 * @example
 * const makeUser = () => query(async (id: number) => `user ${id}`)
 * const [onServer, inBrowser] = [makeUser(), makeUser()]
 * await preload(onServer(1))
 * hydrate({ user: inBrowser }, dehydrate({ user: onServer }))
 * console.log(getValue(inBrowser(1))) // logs {"status":"ready","value":"user 1"}
 */
export function hydrate(queries: Queries, data: Dehydrated): void {
  const caches = cachesOf('hydrate', queries)
  let found: (readonly [QueryCache, string, unknown])[] | undefined
  // All first, so that damaged data changes nothing.
  try {
    found = caches.flatMap(([name, cache]) =>
      Object.hasOwn(data.queries, name)
        ? data.queries[name]!.map(({ key, value }) => [cache, textOf(keyOf(key)), value] as const)
        : [],
    )
  } catch {
    // Named below.
  }
  if (!found || typeof data?.at !== 'number') return reject('hydrate', 'data from dehydrate', data)
  inEvent(() => found!.forEach(([cache, text, value]) => hydrateEntry(cache._entryFor(text), value, data.at)))
}
