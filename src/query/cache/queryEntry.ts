// A query's entry: the loading node of a resource, with an age and a place in a cache.
import { toSource } from '../../kernel/delivery/checks'
import { Sink, Source, Step } from '../../kernel/delivery/shapes'
import { close } from '../../kernel/delivery/sink'
import { inTurn, report } from '../../kernel/delivery/turn'
import { wire } from '../../kernel/delivery/wiring'
import type { InnerContext } from '../../pipe/inner'
import { Entry } from '../../state/resource/entry'
import { type EntryEvent, On } from '../../state/resource/events'
import type { Group } from '../../state/resource/group'
import { steadyNow } from '../../support/clock'
import type { Expiry } from './expiry'
import { keyOf } from './keys'
import { reuseUnchanged } from './reuse'
import type { Settings } from './types'

/** The stored values of a query, as its cache sees them: see offline/cache. */
export interface Backing {
  /** Forgets the entries now if the storage key has changed, though that change has yet to be delivered. */
  _checkKey(): void
  /** Gives an empty entry its stored value, if there is one. */
  _restore(entry: QueryEntry): void
  /** Brings back the entries that `keepFor` has dropped. */
  _restoreAll(): void
  _forget(test: ((key: unknown) => unknown) | undefined): void
}

/** What an entry needs of its cache. */
export interface EntryOwner extends Group {
  readonly _settings: Settings
  readonly _expiry: Expiry
  readonly _backing: Backing | undefined
  /** Takes in an entry that comes into use. */
  _admit(entry: QueryEntry): void
  /** Keeps an entry while it is in use, and otherwise for `keepFor`, which a new value renews. */
  _keep(entry: QueryEntry, isRenewed: boolean): void
  _tell(entry: QueryEntry, event: EntryEvent): void
}

export class QueryEntry extends Entry {
  declare readonly _group: EntryOwner
  override _reuse = reuseUnchanged
  /** By `steadyNow`. */
  _loadedAt = 0
  /** The server's time of the `dehydrate` that its value came from, unless it has been edited since. */
  _dehydratedAt: number | undefined = undefined
  /** Whether it is among its cache's entries. */
  _isAdmitted = false
  /** Set by its cache while nothing uses it. */
  _idleSince: number | undefined = undefined
  /** How many pending changes and suspended renders it is kept for. */
  _keeps = 0
  /** The subscription to `refreshOn`. Set while the entry has subscribers. */
  _trigger: Sink | undefined = undefined

  constructor(
    cache: EntryOwner,
    readonly _text: string,
  ) {
    super(cache, keyOf(_text))
  }

  _isInUse(): boolean {
    return !!this._first || this._keeps > 0
  }

  _isOld(): boolean {
    return this._hasValue() && steadyNow() - this._loadedAt >= this._group._settings._freshFor
  }

  /** Whether a stored value, which an earlier release may have written, is of the right kind. */
  _canHold(_value: unknown): boolean {
    return true
  }

  /** A copy for users' code, which may change it. */
  _copyOfKey(): unknown {
    return typeof this._key === 'object' ? keyOf(this._text) : this._key
  }

  override _callLoad(context: InnerContext): unknown {
    const load = this._group._load
    return load(this._copyOfKey(), context)
  }

  override _addKeeps(count: number): void {
    this._admit()
    this._keeps += count
    this._group._keep(this, false)
  }

  _admit(): void {
    if (this._isAdmitted) return
    this._isAdmitted = true
    this._group._admit(this)
  }

  override _attach(sink: Sink): void {
    if (this._idleSince !== undefined) this._group._expiry._catchUp()
    if (!this._first) this._group._backing?._restore(this)
    super._attach(sink)
  }

  override _current(): this {
    this._group._backing?._checkKey()
    this._group._backing?._restore(this)
    return this
  }

  override _read(): unknown {
    if (!this._isAdmitted) this._group._backing?._restore(this)
    return this._value
  }

  override _reduce(event: EntryEvent): void {
    const type = event._type
    if (type === On.Dropped) this._isAdmitted = false
    else if (type !== On.Rendered) this._admit()
    if (type === On.Wanted && !this._request && !this._failure && this._isOld()) this._expire(true)
    if (type === On.Restored) this._loadedAt = steadyNow() - event._age
    if (type === On.Primed || (type === On.Answered && !this._isBlocked())) this._loadedAt = steadyNow()
    if (type === On.Primed) this._dehydratedAt = event._dehydratedAt
    else if (type === On.Answered || type === On.Changed || type === On.Patched)
      this._dehydratedAt = undefined
    super._reduce(event)
  }

  override _afterEvent(event: EntryEvent): void {
    if (this._isAdmitted) this._group._keep(this, event._type === On.Answered || event._type === On.Primed)
    this._group._tell(this, event)
    const trigger = this._trigger
    if (trigger && !this._first) {
      this._trigger = undefined
      close(trigger)
    } else if (!trigger && event._type === On.Wanted && this._first) this._listenForRefreshes()
  }

  _listenForRefreshes(): void {
    const { _refreshOn: given, _name: name } = this._group._settings
    if (!given) return
    const onValue = () => {
      if (!this._request && !this._isDue && (this._failure || this._isOld()))
        this._handle({ _type: On.Expired, _isRefresh: true, _reason: 'refreshOn' })
    }
    try {
      const source = given instanceof Source ? given : toSource(name, given(this._copyOfKey()))
      inTurn(wire, source, (this._trigger = new Sink(Step.Call, onValue)))
    } catch (error) {
      report(error)
    }
  }
}
