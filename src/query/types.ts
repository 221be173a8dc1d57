import type { Resource } from '../state/resource/types'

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
 * The options of `query`, in ms. Either may be `Infinity`.
 *
 * @example
 * const rarelyChanging: QueryOptions = { freshFor: 60_000, keepFor: Infinity }
 */
export interface QueryOptions {
  /** How long an answer needs no refresh for a first watcher: 2 s by default. */
  freshFor?: number | undefined
  /** How long an entry is kept while nobody watches it: 5 min by default. */
  keepFor?: number | undefined
}
