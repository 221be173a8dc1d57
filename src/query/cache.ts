// The entries of one query, and their ages.
import { NOTHING } from '../kernel/delivery/shapes'
import { inTurn } from '../kernel/delivery/turn'
import { Entry, type Load } from '../state/resource/entry'
import { tidyLater, WeakValues } from '../support/weak'
import { keyOf } from './keys'
import { reuseUnchanged } from './reuse'

const LONGEST_TIMER = 2 ** 31 - 1

export class QueryEntry extends Entry {
  override _reuse = reuseUnchanged
  _loadedAt = 0
  /** The server's time of the `dehydrate` that its value came from, if it did. */
  _dehydratedAt: number | undefined = undefined
  _idleSince = 0
  /** How many works and suspended renders it is kept for. */
  _keeps = 0
  _isDropped = false

  constructor(
    readonly _query: QueryCache,
    readonly _text: string,
  ) {
    super(_query._load, keyOf(_text))
  }

  override _want(): void {
    const isOld = this._loaded !== NOTHING && Date.now() - this._loadedAt >= this._query._freshFor
    if (isOld && !this._running && this._value.status === 'ready') this._expire(true)
    else super._want()
  }

  override _answer(value: unknown): void {
    this._loadedAt = Date.now()
    this._dehydratedAt = undefined
    if (!this._first) this._query._keep(this)
    super._answer(value)
  }

  override _onWatched(): void {
    this._query._keep(this)
    super._onWatched()
  }

  override _onDeserted(): void {
    super._onDeserted()
    this._query._keep(this)
  }

  override _keepUntil(over: PromiseLike<unknown>): void {
    const keep = (change: number) => {
      this._keeps += change
      this._query._keep(this)
    }
    const release = () => keep(-1)
    keep(1)
    over.then(release, release)
  }
}

/** Leaves an entry as it was before its first load. */
export function wipe(entry: Entry): void {
  entry._loaded = NOTHING
  entry._layers = undefined
  entry._isLive = false
  entry._show('loading')
  entry._expire(false)
}

export class QueryCache {
  /** By the text of their keys. */
  readonly _entries = new Map<string, QueryEntry>()
  /** Those that were dropped, for as long as anybody holds them. They have no value. */
  readonly _dropped = new WeakValues<string, QueryEntry>()
  /** Those that nothing keeps, longest idle first. So one timer serves them all. */
  readonly _idle = new Set<QueryEntry>()
  _hasTimer = false

  constructor(
    readonly _load: Load,
    readonly _freshFor: number,
    readonly _keepFor: number,
  ) {}

  _entryFor(text: string): QueryEntry {
    let entry = this._entries.get(text)
    if (entry === undefined) {
      this._entries.set(text, (entry = this._dropped._get(text) ?? new QueryEntry(this, text)))
      this._keep(entry)
    }
    return entry
  }

  /** Keeps an entry while it is in use, and otherwise for `keepFor` from now. */
  _keep(entry: QueryEntry): void {
    if (entry._isDropped) this._entries.set(entry._text, entry)
    entry._isDropped = false
    this._idle.delete(entry)
    if (entry._first || entry._keeps || this._keepFor === Infinity) return
    entry._idleSince = Date.now()
    this._idle.add(entry)
    this._sweepAfter(this._keepFor)
  }

  _sweepAfter(ms: number): void {
    if (!this._hasTimer) tidyLater<QueryCache>(this, Math.min(ms, LONGEST_TIMER), sweep)
    this._hasTimer = true
  }
}

function sweep(cache: QueryCache): void {
  cache._hasTimer = false
  inTurn(() => {
    for (const entry of cache._idle) {
      const left = entry._idleSince + cache._keepFor - Date.now()
      if (left > 0) return cache._sweepAfter(left)
      cache._idle.delete(entry)
      cache._entries.delete(entry._text)
      cache._dropped._set(entry._text, entry)
      entry._isDropped = true
      wipe(entry)
    }
  })
}
