import { expose } from '../../emitter/expose'
import { checkFunction, checkNumber, checkOptions, reject } from '../../kernel/delivery/checks'
import { Source } from '../../kernel/delivery/shapes'
import type { Projection } from '../../pipe/inner'
import type { Load } from '../../state/resource/group'
import type { Loadable, Loaded } from '../../state/resource/types'
import { QueryCache } from './cache'
import { asHandle } from './handles'
import { textOf } from './keys'
import { QueryEntry } from './queryEntry'
import type { Query, QueryOptions, Settings } from './types'

export function settingsOf(caller: string, options: QueryOptions<never>): Settings {
  checkOptions(caller, options)
  const { freshFor = 2000, keepFor = 300_000, refreshOn, ...others } = options
  for (const [name, ms] of Object.entries({ freshFor, keepFor }))
    checkNumber(caller, `0 ms or more as ${name}`, ms, ms => ms >= 0)
  if (refreshOn !== undefined && typeof refreshOn !== 'function' && !(refreshOn instanceof Source))
    reject(caller, 'an emitter or a function as refreshOn', refreshOn)
  for (const name in others)
    throw new TypeError(
      `${caller}: expected freshFor or keepFor as an option, got ${name}. To poll or refresh on focus, use refreshOn`,
    )
  return {
    _name: caller,
    _freshFor: freshFor,
    _keepFor: keepFor,
    _refreshOn: refreshOn as Settings['_refreshOn'],
  }
}

/** The function that users call with a key. */
export const exposeQuery = <Q>(cache: QueryCache): Q =>
  asHandle('query', cache, (key: unknown) => expose(cache._entryFor(textOf(key)))) as Q

const newEntry = (cache: QueryCache, text: string) => new QueryEntry(cache, text)

/**
 * Makes a cache: a function from a key to a resource, the same one for equal keys. Asking for an entry starts
 * nothing. An entry loads while it has subscribers, once for all of them. An answer older than `freshFor` is
 * shown at once and refreshed. `load` returns a promise or an emitter, as for `resource`. For data from a
 * server, prefer this to `resource`, which keeps only one answer.
 *
 * @example
 * const user = query(async (id: number) => `user ${id}`, { freshFor: 30_000 })
 * subscribe(user(1), ({ status, value }) => console.log(status, value)) // logs loading undefined, ready user 1
 */
export function query<Key = void, Result extends Loadable = Loadable>(
  load: Projection<Key, Result>,
  options: QueryOptions<NoInfer<Key>> = {},
): Query<Key, Loaded<Result>> {
  checkFunction('query', load)
  return exposeQuery(new QueryCache(load as Load, settingsOf('query', options), newEntry))
}
