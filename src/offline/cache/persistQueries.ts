import type { Stateful } from '../../emitter/types'
import { checkCount, checkNumber } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { cachesOf } from '../../query/cache/targets'
import type { Queries } from '../../query/cache/types'
import { startPersister } from '../../state/persist/lifetime'
import { checkKeyAndOptions, type Persistence, type StorageOptions } from '../../state/persist/options'
import type { Place } from '../place'
import { Sessions } from '../sessions'
import { CacheSession, type CacheSettings } from './cacheSession'

/**
 * The options of `persistQueries`.
 *
 * @example
 * const forADay: PersistQueriesOptions = { maxAge: 24 * 3_600_000, limit: 200 }
 */
export interface PersistQueriesOptions extends StorageOptions {
  /** How many ms after it was loaded a value is dropped: a week by default. */
  maxAge?: number | undefined
  /** How many entries are stored, of all the queries together: 1,000 by default. The oldest go first. */
  limit?: number | undefined
}

const WEEK_MS = 7 * 24 * 3_600_000

class StoredCache extends Sessions<CacheSession, PersistQueriesOptions> {
  constructor(
    readonly _settings: CacheSettings,
    keys: string | Hub,
    options: PersistQueriesOptions,
  ) {
    super('persistQueries', '.cache', keys, options)
  }

  _newSession(place: Place): CacheSession {
    return new CacheSession(place, this._settings, () => this._onKey())
  }
}

/**
 * Stores the values of some queries, so that the next visit opens with them. An entry with no value takes the
 * stored one, shows it at once, and refreshes. Changes that are not saved yet are never stored. Leaving a key
 * forgets the queries, so each user can have a key. It returns what `persist` returns.
 *
 * @example
 * const makeNotes = () => query(async (id: number) => `note ${id}`)
 * const [today, tomorrow] = [makeNotes(), makeNotes()]
 * const stop = persistQueries({ notes: today }, 'my app')
 * await preload(today(1))
 * stop()
 * await persistQueries({ notes: tomorrow }, 'my app').loaded
 * console.log(getValue(tomorrow(1)).value) // logs note 1
 */
export function persistQueries(
  queries: Queries,
  key: string | Stateful<string | undefined>,
  options: PersistQueriesOptions = {},
): Persistence {
  const caches = cachesOf('persistQueries', queries)
  checkKeyAndOptions('persistQueries', key, options)
  const { maxAge = WEEK_MS, limit = 1000 } = options
  checkNumber('persistQueries', '0 ms or more as maxAge', maxAge, ms => ms >= 0)
  checkCount('persistQueries', limit)
  const settings = { _caches: caches, _maxAge: maxAge, _limit: limit }
  return startPersister(new StoredCache(settings, key as string | Hub, options), options.signal)
}
