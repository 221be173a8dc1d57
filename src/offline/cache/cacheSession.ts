// The stored cache under one key: an item for each query, and a root item that names them.
import { safely } from '../../kernel/delivery/safely'
import type { QueryCache } from '../../query/cache/cache'
import { forgetTarget } from '../../query/cache/forget'
import { newId } from '../../query/changes/call'
import { countUnsaved, isLeaving, type Message, tellOtherTabs } from '../../state/persist/tabs'
import type { Steps } from '../../state/persist/taskQueue'
import { afterThisTask } from '../../support/afterThisTask'
import type { Timer } from '../../support/weak'
import { type Place, recordIn, settleAll } from '../place'
import type { Session } from '../sessions'
import { QueryBacking, type Writer } from './backing'

const WRITE_EVERY_MS = 1000

export interface CacheSettings {
  readonly _caches: [name: string, cache: QueryCache][]
  readonly _maxAge: number
  readonly _limit: number
}

const namesIn = (root: string | undefined): string[] => [recordIn(root).queries ?? []].flat().map(String)

export class CacheSession implements Session, Writer {
  readonly _maxAge: number
  readonly _queries: QueryBacking[]
  /** The root item's id, once one has been seen. Another id, or none, means that some tab has cleared the cache. */
  _id: unknown = undefined
  _names: string[] = []
  /** Goes up with each `clear`, so that a read which began before it is ignored. */
  _clears = 0
  _isOpen = false
  _hasRead = false
  _timer: Timer | undefined = undefined
  _isWriteQueued = false

  constructor(
    readonly _place: Place,
    readonly _settings: CacheSettings,
    readonly _checkKey: () => void,
  ) {
    this._maxAge = _settings._maxAge
    this._queries = _settings._caches.map(([name, cache]) => new QueryBacking(name, cache, this))
  }

  _isCurrent(): boolean {
    this._checkKey()
    return this._isOpen
  }

  _open(onRead: () => void): void {
    this._isOpen = true
    for (const query of this._queries) {
      query._attach()
      for (const entry of query._cache._entries.values()) query._note(entry)
    }
    this._place._do(this._readAndRestore(), onRead)
  }

  *_readAndRestore(): Steps {
    if (!(yield* this._read(this._queries)) || !this._isCurrent()) return
    this._hasRead = true
    this._dropOld(this._settings._limit)
    safely(() => {
      for (const query of this._queries) {
        for (const key of query._rows.keys()) query._absent.add(key)
        query._restoreAll()
      }
    })
    if (this._queries.some(query => query._isDirty)) this._writeSoon()
  }

  /** Says whether it has taken in what it read. It has not if the cache was cleared meanwhile. */
  *_read(queries: QueryBacking[]): Steps<boolean> {
    const clears = this._clears
    const [root, ...texts] = yield* this._place._read([
      this._place._root,
      ...queries.map(query => query._item),
    ])
    if (clears !== this._clears) return false
    const { id } = recordIn(root)
    if (this._id !== undefined && id !== this._id) this._forgetAll()
    this._id = id
    this._names = namesIn(root)
    queries.forEach((query, at) => query._merge(texts[at]))
    return true
  }

  /** Drops what is older than `maxAge`, and then the oldest beyond `limit`. */
  _dropOld(limit: number): void {
    const now = Date.now()
    for (const query of this._queries)
      for (const [key, row] of query._rows)
        if (Math.abs(now - row._loadedAt) > this._maxAge) query._set(key, undefined)
    if (this._count() <= limit) return
    const all = this._queries.flatMap(query => Array.from(query._rows, ([key, row]) => ({ query, key, row })))
    all.sort((a, b) => a.row._loadedAt - b.row._loadedAt)
    for (const { query, key } of all.slice(0, all.length - limit)) query._set(key, undefined)
  }

  _count(): number {
    return this._queries.reduce((sum, query) => sum + query._rows.size, 0)
  }

  _writeSoon(isUrgent?: boolean): void {
    if (!this._isOpen) return
    if (this._timer === undefined) {
      this._timer = setTimeout(() => this._flush(), WRITE_EVERY_MS)
      countUnsaved(1)
    }
    if (isUrgent || isLeaving()) afterThisTask(() => this._timer !== undefined && this._flush())
  }

  _flush(): void {
    if (this._timer !== undefined) countUnsaved(-1)
    clearTimeout(this._timer)
    this._timer = undefined
    for (const query of this._queries) query._encodeChanges()
    if (this._isWriteQueued || !this._queries.some(query => query._isDirty)) return
    this._isWriteQueued = true
    this._place._do(this._write())
  }

  *_write(): Steps {
    const place = this._place
    const dirty = () => this._queries.filter(query => query._isDirty)
    this._isWriteQueued = false
    // Other tabs' rows are merged in first. A page that is being left has no time to wait for that.
    const reading = this._hasRead ? this._read(dirty()) : this._read(this._queries)
    if (!(yield* isLeaving() && this._hasRead ? unlessItWaits(reading) : reading)) return
    const clears = this._clears
    for (let limit = this._settings._limit, hasTold = false; clears === this._clears; hasTold = true) {
      this._dropOld(limit)
      const failure = yield* this._writeItems(dirty())
      if (!failure) return
      if (!hasTold) place._tell(failure.error)
      if (!this._count() || !isFull(failure.error)) return
      limit = Math.floor(this._count() * 0.75)
    }
  }

  *_writeItems(queries: QueryBacking[]): Steps<{ error: unknown } | undefined> {
    const place = this._place
    // Write the items that shrink first, to make room for the others.
    const writes = queries
      .map(query => ({ query, text: query._toText(), undo: query._takeChanges() }))
      .filter(({ query, text }) => text !== query._text)
      .sort((a, b) => growthOf(a.query, a.text) - growthOf(b.query, b.text))
    const names = [...new Set([...this._names, ...this._queries.map(query => query._name)])]
    const needsRoot =
      writes.some(({ text }) => text) && (this._id === undefined || names.length > this._names.length)
    const id = this._id ?? newId()
    const clears = this._clears
    const results = yield* settleAll([
      () => needsRoot && place._write(place._root, JSON.stringify({ brookletCache: 1, id, queries: names })),
      ...writes.map(
        ({ query, text }) =>
          () =>
            place._write(query._item, text),
      ),
    ])
    if (clears !== this._clears) return
    if (needsRoot && !('error' in results[0]!)) [this._id, this._names] = [id, names]
    writes.forEach(({ query, text, undo }, at) =>
      'error' in results[at + 1]! ? undo() : (query._text = text),
    )
    return results.find(result => 'error' in result)
  }

  /** Forgets the queries, and leaves the storage as it is. */
  _forgetQueries(): void {
    safely(() => {
      for (const query of this._queries) query._detach()
      for (const query of this._queries) forgetTarget(query._cache)
      if (this._isOpen) for (const query of this._queries) query._attach()
    })
  }

  _forgetAll(): void {
    this._clears++
    this._id = undefined
    this._names = []
    for (const query of this._queries) {
      query._reset()
      query._changed.clear()
      query._absent.clear()
    }
    if (this._isOpen) this._forgetQueries()
  }

  _close(isKeyChange: boolean): void {
    this._isOpen = false
    for (const query of this._queries) query._detach()
    this._flush()
    if (isKeyChange) this._forgetQueries()
  }

  _clear(onDone: () => void): void {
    this._forgetAll()
    if (!this._isOpen && !this._queries.some(query => query._cache._backing)) this._forgetQueries()
    this._place._do(this._erase(), () => {
      tellOtherTabs(['cleared', this._place._root])
      onDone()
    })
  }

  *_erase(): Steps {
    const { _root: root } = this._place
    const own = this._queries.map(query => query._item)
    const [text] = yield* settleAll([() => this._place._storage.getItem(root)])
    const others = namesIn(('error' in text! ? undefined : text!._value) as string).map(
      name => `${root}.${name}`,
    )
    yield* this._place._remove([...new Set([root, ...own, ...others])])
  }

  _onStorage(changedKey: string | null | undefined): void {
    if (!changedKey || changedKey.includes(this._place._root)) this._place._do(this._read([]) as Steps<never>)
  }

  /** A write of this tab may have crossed the other tab's removal, so this one removes it all again. */
  _onMessage([kind]: Message): void {
    if (kind !== 'cleared') return
    this._forgetAll()
    this._place._do(this._erase())
  }

  _onLeaving(): void {
    this._flush()
  }
}

const growthOf = (query: QueryBacking, text: string | undefined) =>
  (text?.length ?? 0) - (query._text?.length ?? 0)

/** Storages have no one way to say that they are full. Only a refusal that less data cannot mend is told apart. */
const isFull = (error: unknown) =>
  !/^(Security|InvalidState)Error$/.test(String((error as Error | undefined)?.name))

/** The result of some steps if the storage answers at once, and otherwise `true`, with the steps abandoned. */
function* unlessItWaits(steps: Steps<boolean>): Steps<boolean> {
  const step = steps.next()
  return (yield step.done ? step.value : true) as boolean
}
