// The entries of one query, and how long each is kept.
import { turn } from '../../kernel/delivery/turn'
import { type EntryEvent, On } from '../../state/resource/events'
import type { Group, Load } from '../../state/resource/group'
import { steadyNow } from '../../support/clock'
import { tick } from '../../support/ticks'
import { weak, WeakValues } from '../../support/weak'
import { type Expiring, type Expiry, expiryFor } from './expiry'
import type { Backing, EntryOwner, QueryEntry } from './queryEntry'
import type { Settings } from './types'

export type Listener = (entry: QueryEntry, event: EntryEvent) => void

export class QueryCache implements Group, EntryOwner, Expiring {
  readonly _madeAt = tick()
  readonly _madeBy = turn._builder
  /** The entries that are in use, or have been within `keepFor`, by the text of their keys. */
  readonly _entries = new Map<string, QueryEntry>()
  /** The entries that have only been asked for, or were dropped, for as long as anybody holds them. They are empty. */
  readonly _unused = new WeakValues<string, QueryEntry>()
  /** The entries that nothing uses now, longest idle first. */
  readonly _idle = new Set<QueryEntry>()
  readonly _weakSelf = weak<Expiring>(this)
  readonly _expiry: Expiry
  /** The cache's one event: each listener hears of all that happens to an entry, once the entry has handled it. */
  readonly _listeners = new Set<Listener>()
  /** Called as an entry comes into use. Set by the first optimistic change, which goes to that entry too. */
  _onEntry: ((entry: QueryEntry) => void) | undefined = undefined
  /** Set while the query's values are stored. */
  _backing: Backing | undefined = undefined

  constructor(
    readonly _load: Load,
    readonly _settings: Settings,
    readonly _newEntry: (cache: QueryCache, text: string) => QueryEntry,
  ) {
    this._expiry = expiryFor(_settings._keepFor)
  }

  /** Sets no timer, and for a new entry reads no clock: some hosts forbid both while a module loads. */
  _entryFor(text: string): QueryEntry {
    this._backing?._checkKey()
    let entry = this._entries.get(text)
    if (entry?._idleSince !== undefined) this._expiry._catchUp()
    entry ??= this._unused._get(text)
    if (!entry) this._unused._set(text, (entry = this._newEntry(this, text)))
    if (!entry._first) this._backing?._restore(entry)
    return entry
  }

  _admit(entry: QueryEntry): void {
    this._unused._held.delete(entry._text)
    this._entries.set(entry._text, entry)
    this._onEntry?.(entry)
  }

  _keep(entry: QueryEntry, isRenewed: boolean): void {
    const wasIdle = entry._idleSince !== undefined
    const isIdle = !entry._isInUse() && this._settings._keepFor < Infinity
    if (isIdle === wasIdle && !(isIdle && isRenewed)) return
    this._idle.delete(entry)
    const now = (entry._idleSince = isIdle ? steadyNow() : undefined)
    if (now === undefined) return
    this._idle.add(entry)
    if (!wasIdle) this._expiry._expect(this._weakSelf, now + this._settings._keepFor, now)
  }

  _tell(entry: QueryEntry, event: EntryEvent): void {
    for (const listener of this._listeners) listener(entry, event)
  }

  _dropExpired(now: number): number {
    for (const entry of this._idle) {
      const dueAt = entry._idleSince! + this._settings._keepFor
      if (dueAt > now) return dueAt
      // A subscriber who is just being attached has not been noted yet.
      if (entry._first) continue
      this._idle.delete(entry)
      this._entries.delete(entry._text)
      this._unused._set(entry._text, entry)
      entry._idleSince = undefined
      entry._handle({ _type: On.Dropped })
    }
    return Infinity
  }
}
