import { expose } from '../emitter/expose'
import { checkFunction, checkNumber, checkOptions } from '../kernel/delivery/checks'
import type { Projection } from '../pipe/operators/inner'
import type { Load } from '../state/resource/entry'
import type { Loadable, Loaded } from '../state/resource/types'
import { QueryCache } from './cache'
import { textOf } from './keys'
import type { Query, QueryOptions } from './types'

/**
 * Makes a cache: a function from a key to a resource, the same one for equal keys. Asking for one starts
 * nothing. It loads while it is watched, once for all watchers, and an answer older than `freshFor` is
 * shown at once and refreshed. `load` returns a promise or an emitter, as for `resource`. For data from a
 * server, prefer this to `resource`, which keeps only one answer.
 *
 * @example
 * const user = query(async (id: number) => `user ${id}`, { freshFor: 30_000 })
 * subscribe(user(1), ({ status, value }) => console.log(status, value)) // logs loading undefined, ready user 1
 */
export function query<Key = void, Result extends Loadable = Loadable>(
  load: Projection<Key, Result>,
  options: QueryOptions = {},
): Query<Key, Loaded<Result>> {
  checkFunction('query', load)
  checkOptions('query', options)
  const { freshFor = 2000, keepFor = 300_000, ...others } = options
  for (const [name, ms] of Object.entries({ freshFor, keepFor }))
    checkNumber('query', `0 ms or more as ${name}`, ms, ms => ms >= 0)
  for (const name in others)
    throw new TypeError(`query: expected freshFor or keepFor as an option, got ${name}`)
  const cache = new QueryCache(load as Load, freshFor, keepFor)
  const entryFor = (key: unknown) => expose(cache._entryFor(textOf(key)))
  return Object.assign(entryFor, { _query: cache }) as unknown as Query<Key, Loaded<Result>>
}
