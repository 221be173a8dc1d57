// Joins one query's entries to its stored values: it restores empty entries, and notes what has changed.
import { safely } from '../../kernel/delivery/safely'
import type { QueryCache } from '../../query/cache/cache'
import type { Backing, QueryEntry } from '../../query/cache/queryEntry'
import type { Test } from '../../query/cache/targets'
import { baseOf, layersIfAny, patchedOrSame } from '../../query/changes/layers'
import { type EntryEvent, On } from '../../state/resource/events'
import { steadyNow } from '../../support/clock'
import { type Place, valueIn, valueText } from '../place'
import { StoredQuery } from './storedQuery'

/** What a backing needs of its session. */
export interface Writer {
  readonly _place: Place
  readonly _maxAge: number
  /** Switches to a new key, if there is one, and says whether this session is still the current one. */
  _isCurrent(): boolean
  _writeSoon(isUrgent?: boolean): void
}

/** The value with its patches and saved changes, also those that were made after a call that is still pending. */
const savedValueOf = (entry: QueryEntry) =>
  (layersIfAny(entry)?._open ?? []).reduce(
    (value, { _change: change, _savedAt: savedAt }) =>
      change && savedAt < Infinity ? patchedOrSame(change, value, entry._key) : value,
    baseOf(entry),
  )

export class QueryBacking extends StoredQuery implements Backing {
  /** The entries that have changed since the last write, each with its value then, in case it is dropped. */
  readonly _changed = new Map<QueryEntry, { _base: unknown; _loadedAt: number }>()
  /** The keys that may have a stored value, and none in memory. */
  readonly _absent = new Set<string>()

  constructor(
    readonly _name: string,
    readonly _cache: QueryCache,
    readonly _writer: Writer,
  ) {
    super(`${_writer._place._root}.${_name}`, _writer._place._version)
  }

  _attach(): void {
    this._cache._backing = this
    this._cache._listeners.add(this._onEvent)
  }

  _detach(): void {
    if (this._cache._backing === this) this._cache._backing = undefined
    this._cache._listeners.delete(this._onEvent)
  }

  _checkKey(): void {
    this._writer._isCurrent()
  }

  readonly _onEvent = (entry: QueryEntry, event: EntryEvent): void => {
    if (!this._writer._isCurrent()) return
    const type = event._type
    if (type === On.Dropped) this._absent.add(entry._text)
    else if (type === On.Forgotten) {
      this._changed.delete(entry)
      this._set(entry._text, undefined)
      this._writer._writeSoon(true)
    } else if (type === On.Answered || type === On.Primed || type === On.Patched || type === On.Paged)
      this._note(entry)
    // A rollback may have let a later change, which is saved, be folded in.
    else if (event._reason === 'save' || event._reason === 'rollback') this._note(entry)
  }

  _note(entry: QueryEntry): void {
    if (!entry._hasValue()) return
    this._changed.set(entry, { _base: baseOf(entry), _loadedAt: entry._loadedAt })
    this._writer._writeSoon()
  }

  /** Turns the values that have changed into rows. One that cannot be stored loses its old row. */
  _encodeChanges(): void {
    const { _name: caller, _key: key, _tell: tell } = this._writer._place
    const shift = this._changed.size && Date.now() - steadyNow()
    for (const [entry, { _base: base, _loadedAt: loadedAt }] of this._changed) {
      this._changed.delete(entry)
      try {
        const text = valueText(
          caller,
          key,
          this._version,
          Object.is(base, baseOf(entry)) ? savedValueOf(entry) : base,
        )
        const known = this._rows.get(entry._text)
        if (known?._text !== text || Math.abs(known._loadedAt - loadedAt - shift) > 1)
          this._set(entry._text, { _loadedAt: loadedAt + shift, _text: text })
      } catch (error) {
        this._set(entry._text, undefined)
        tell(error)
      }
    }
  }

  override _forget(test: Test = () => true): void {
    for (const entry of this._changed.keys()) if (test(entry._key)) this._changed.delete(entry)
    super._forget(test)
    this._writer._writeSoon(true)
  }

  _restore(entry: QueryEntry): void {
    if (entry._hasValue() || !this._writer._isCurrent()) return
    // `keepFor` may have dropped the entry before its last value was written.
    if (this._changed.has(entry)) this._encodeChanges()
    const row = this._rows.get(entry._text)
    if (!row) return
    const age = Math.abs(Date.now() - row._loadedAt)
    let value: unknown
    try {
      value = valueIn(this._item, row._text)._value
    } catch {
      return this._set(entry._text, undefined)
    }
    if (age <= this._writer._maxAge && entry._canHold(value))
      safely(() => entry._handle({ _type: On.Restored, _value: value, _age: age, _reason: 'restore' }))
  }

  _restoreAll(): void {
    if (!this._writer._isCurrent()) return this._cache._backing?._restoreAll()
    const keys = [...this._absent]
    this._absent.clear()
    for (const key of keys) {
      try {
        this._restore(this._cache._entryFor(key))
      } catch {
        // The key's text is damaged.
        this._set(key, undefined)
      }
    }
  }
}
