import { reject } from '../kernel/delivery/checks'
import { NOTHING } from '../kernel/delivery/shapes'
import { inEvent, turn } from '../kernel/delivery/turn'
import { isPlain } from '../support/plain'
import type { QueryCache, QueryEntry } from './cache'
import { keyOf, textOf } from './keys'
import { primeEntry } from './prime'
import { cacheOf } from './targets'
import type { SomeQuery } from './types'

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

/** A record of queries, such as a system. Its other members are passed over. */
type Queries = Record<string, SomeQuery> | object

function cachesOf(caller: string, queries: Queries): [name: string, cache: QueryCache][] {
  if (!isPlain(queries)) reject(caller, 'a record of queries', queries)
  const members = Object.entries(queries)
  const caches = members.flatMap(([name, member]) => (cacheOf(member) ? [[name, cacheOf(member)]] : []))
  if (members.length && !caches.length) reject(caller, 'a query in the record', members[0]![1])
  return caches as [string, QueryCache][]
}

let lastAt = 0

/**
 * Returns the loaded values of some queries as plain data, without optimistic layers, for `hydrate`.
 *
 * @example
 * const user = query(async (id: number) => `user ${id}`)
 * await preload(user(1))
 * console.log(dehydrate({ user }).queries.user?.length) // logs 1
 */
export function dehydrate(queries: Queries): Dehydrated {
  const valuesOf = (cache: QueryCache) =>
    [...cache._entries].flatMap(([key, { _loaded: value }]) => (value === NOTHING ? [] : { key, value }))
  const records = cachesOf('dehydrate', queries).map(([name, cache]) => [name, valuesOf(cache)] as const)
  const now = Date.now()
  // Two in one millisecond still have an order.
  lastAt = Math.floor(lastAt) === now ? lastAt + 2 ** -10 : now
  return { at: lastAt, queries: Object.fromEntries(records) }
}

function hydrateEntry(entry: QueryEntry, value: unknown, at: number): void {
  const isEmpty = entry._loaded === NOTHING
  if (!isEmpty && entry._dehydratedAt! >= at) return
  // The markup has this value, even where the entry keeps another.
  entry._initial = { status: 'ready', value }
  turn._writes++
  if (!isEmpty && entry._dehydratedAt === undefined) return
  primeEntry(entry, isEmpty ? value : entry._reuse(entry._loaded, value))
  entry._dehydratedAt = at
}

/**
 * Primes queries with what `dehydrate` made of those of the same names. It replaces only an entry that is
 * empty, or that came from an older `dehydrate`.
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
