import type { Emitter } from '../../emitter/types'
import type { Source } from '../../kernel/delivery/shapes'
import type { Resource } from '../../state/resource/types'

declare const caches: unique symbol

/**
 * What `query` returns: a function from a key to the resource for that key.
 *
 * @example
 * const square: Query<number, number> = query(async (n: number) => n * n)
 */
export interface Query<in out Key, in out T> extends SomeQuery {
  (...key: undefined extends Key ? [key?: Key] : [key: Key]): Resource<T>
  /** @hidden */
  readonly [caches]: (key: Key, value: T) => [Key, T]
}

/** A query of whatever types. */
export interface SomeQuery {
  /** @hidden */
  readonly [caches]: unknown
}

/**
 * The options of `query`. The times are in ms, and may be `Infinity`.
 *
 * @example
 * const rarelyChanging: QueryOptions = { freshFor: 60_000, keepFor: Infinity }
 */
export interface QueryOptions<Key = unknown> {
  /** How long an answer needs no refresh for a first subscriber: 2 s by default. */
  freshFor?: number | undefined
  /** How long an entry is kept with no subscriber: 5 min by default. */
  keepFor?: number | undefined
  /**
   * An emitter, or a function from the key to one, which an entry listens to while it has subscribers. Each value
   * refreshes the entry if that is older than `freshFor` or has failed. It never aborts a load.
   */
  refreshOn?: Emitter<unknown> | ((key: Key) => Emitter<unknown>) | undefined
}

/** A query's options, checked and with their defaults. */
export interface Settings {
  /** The function that made the query, for error messages. */
  readonly _name: string
  readonly _freshFor: number
  readonly _keepFor: number
  readonly _refreshOn: Source | ((key: unknown) => unknown) | undefined
}

/** A record of queries, such as a system. Its other members are passed over. */
export type Queries = Record<string, SomeQuery> | object
