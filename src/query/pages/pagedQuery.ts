import { checkFunction, checkOptions, reject } from '../../kernel/delivery/checks'
import { safely } from '../../kernel/delivery/safely'
import type { InnerContext } from '../../pipe/inner'
import { On } from '../../state/resource/events'
import type { Load } from '../../state/resource/group'
import type { Loadable, Loaded, Resource } from '../../state/resource/types'
import { QueryCache } from '../cache/cache'
import { exposeQuery, settingsOf } from '../cache/query'
import type { Query, QueryOptions } from '../cache/types'
import { PagedEntry, type Paging } from './pagedEntry'

declare const hasPages: unique symbol

/**
 * An entry of a paged query, which `loadMore` takes.
 *
 * @example
 * const onScrollEnd = (feed: PagedResource<string[]>) => loadMore(feed)
 */
export interface PagedResource<out Page> extends Resource<Page[]> {
  /** @hidden */
  readonly [hasPages]: true
}

/**
 * What `pagedQuery` returns: a query whose values are arrays of pages.
 *
 * @example
 * const feed: PagedQuery<string, number> = pagedQuery(async (topic: string, n: number) => n, { first: 1, next: n => n + 1 })
 */
export interface PagedQuery<in out Key, in out Page> extends Query<Key, Page[]> {
  (...key: undefined extends Key ? [key?: Key] : [key: Key]): PagedResource<Page>
}

/**
 * The options of `pagedQuery`, which has those of `query` too.
 *
 * @example
 * const options: PagedQueryOptions<void, number, { next?: number }> = { first: 0, next: page => page.next }
 */
export interface PagedQueryOptions<Key, Cursor, Page> extends QueryOptions<Key> {
  /** The cursor of the first page. */
  first: Cursor
  /** Returns the cursor of the page after this one. `null` or `undefined` is the end. */
  next: (lastPage: Page) => NoInfer<Cursor> | null | undefined
}

/**
 * Makes a query for an endless list. An entry's value is the array of the pages loaded so far, and `loadMore`
 * adds the next. A refresh loads as many pages as the entry has, one after the other, and then shows them at once.
 *
 * @example
 * const feed = pagedQuery(async (topic: string, from: number) => ({ rows: [`${topic} ${from}`], next: from + 1 }), {
 *   first: 0,
 *   next: page => page.next,
 * })
 * await preload(feed('tea'))
 * await loadMore(feed('tea'))
 * console.log(getValue(feed('tea')).value?.flatMap(page => page.rows)) // logs ["tea 0","tea 1"]
 */
export function pagedQuery<Key = void, Cursor = unknown, Result extends Loadable = Loadable>(
  load: (key: Key, cursor: Cursor, context: InnerContext) => Result,
  options: PagedQueryOptions<NoInfer<Key>, Cursor, Loaded<Result>>,
): PagedQuery<Key, Loaded<Result>> {
  checkFunction('pagedQuery', load)
  checkOptions('pagedQuery', options)
  const { first, next, ...others } = options
  if (!('first' in options)) reject('pagedQuery', 'the cursor of the first page as first', undefined)
  if (typeof next !== 'function') reject('pagedQuery', 'a function as next', next)
  const paging = { _loadPage: load, _first: first, _nextCursor: next } as Paging
  const newEntry = (cache: QueryCache, text: string) => new PagedEntry(cache, text, paging)
  return exposeQuery(new QueryCache(load as unknown as Load, settingsOf('pagedQuery', others), newEntry))
}

/**
 * Adds the next page to an entry of a paged query, and does nothing at the end. During another `loadMore` it joins
 * that one, and during a load it follows it. The promise resolves when that is over, and never rejects: a failure
 * shows in the entry's state.
 *
 * @example
 * const numbers = pagedQuery(async (_: void, n: number) => n, { first: 1, next: n => (n < 2 ? n + 1 : null) })
 * for (let times = 0; times < 3; times++) await loadMore(numbers())
 * console.log(getValue(numbers()).value) // logs [1,2]
 */
export function loadMore(entry: PagedResource<unknown>): Promise<void> {
  if (!(entry instanceof PagedEntry))
    return reject('loadMore', 'an entry of a paged query', entry, 'another emitter')
  let over: Promise<void> | undefined
  safely(() => {
    entry._handle({ _type: On.Paged, _step: 'asked', _reason: 'loadMore' })
    over = entry._more?._promise
  })
  return over ?? Promise.resolve()
}
