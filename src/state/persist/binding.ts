import type { Hub } from '../../kernel/delivery/hub'
import { type EndHandler, NOTHING, Sink, Step } from '../../kernel/delivery/shapes'
import { close } from '../../kernel/delivery/sink'
import type { StreamHub, Writable } from '../../kernel/delivery/streamHub'
import { inEvent, report, turn } from '../../kernel/delivery/turn'
import { wire } from '../../kernel/delivery/wiring'
import { Input } from '../../kernel/joins/input'
import { weak, type Weak } from '../../support/weak'
import { mirror } from '../derived/mirror'
import { writeWatchersOf } from '../writes'
import { laneOf } from './lane'
import type { Options, Storage } from './options'
import { type Served, Slot } from './slot'
import { problem } from './storedForm'

/** Weakly, so that a server's request which never stops its `persist` is still freed. */
const running = /* @__PURE__ */ new Set<Weak<Binding>>()

function runningNow(): Binding[] {
  return [...running].flatMap(each => each.deref() ?? (running.delete(each), []))
}

/** Runs users' code. What that throws goes to the call that is under way, or else is left unhandled. */
function safely(action: () => void): void {
  try {
    inEvent(action)
  } catch (error) {
    if (turn._phase) report(error)
    else void Promise.reject(error)
  }
}

/** Keeps a state alike with the slot of its current key. */
export class Binding implements Served {
  readonly _whole: StreamHub
  readonly _default: unknown
  _storage: Storage | undefined = undefined
  _key: string | undefined = undefined
  /** None while there is no key or no storage. */
  _slot: Slot | undefined = undefined
  /** The stream's version and the state's value that need no saving, as they are the first or have been stored. */
  _syncedAt = 0
  _synced: unknown = undefined
  /** What the state held last under its key. Set from a write under another key until it has switched. */
  _left: unknown = NOTHING
  /** Set from the start until the stop. */
  _stops: (() => void)[] | undefined = undefined
  _loaded!: Promise<void>
  /** Set until `_loaded` resolves. */
  _onLoaded: (() => void) | undefined = undefined

  constructor(
    readonly _state: Writable,
    readonly _keys: string | Hub,
    readonly _options: Options,
  ) {
    this._whole = _state._whole ?? (_state as StreamHub)
    this._default = mirror(hub => (hub as StreamHub)._initial)(_state)
    this._awaitRead()
  }

  _start(stop: () => void): void {
    const { _state: state, _keys: keys } = this
    const held = weak<Binding>(this)
    // Any key, since a wrapper may have put a prefix before ours.
    const onStorage = () => inEvent(() => this._slot?._load())
    this._storage = this._findStorage()
    this._stops = [() => running.delete(held), () => globalThis.removeEventListener?.('storage', onStorage)]
    running.add(held)
    globalThis.addEventListener?.('storage', onStorage)
    this._markSynced()
    if (typeof keys === 'string') this._open(keys, false)
    else this._followKeys(keys)
    const sink = new Sink(
      Step.Call,
      () => this._onChange(),
      undefined,
      () => {},
    )
    sink._onClose = stop
    this._listen(state, sink)
  }

  _stop(): void {
    const stops = this._stops
    if (stops) this._flush()
    this._stops = undefined
    stops?.forEach(stop => stop())
    this._finishRead()
  }

  _listen(hub: Hub, sink: Sink): void {
    if (!this._stops) return close(sink)
    this._stops.push(() => sink._step && close(sink))
    wire(hub, sink)
  }

  _findStorage(): Storage | undefined {
    try {
      // Even this throws where a browser blocks storage.
      const storage = this._options.storage ?? (globalThis.localStorage as Storage | undefined)
      if (storage?.getItem) return storage
    } catch (error) {
      this._tell(error, this._keyNow())
    }
  }

  _followKeys(keys: Hub): void {
    const onError = (error: unknown) => {
      this._tell(error, this._key)
      this._onKey()
    }
    const onEnd: EndHandler = ending => ending._failed && onError(ending._error)
    onEnd._onThrow = onError
    // An input of the stream, as a connection is, so that no join sees the new key beside the old value.
    const input = new Input(this._whole, Infinity, Step.Call, onEnd, key => {
      if (key !== undefined && typeof key !== 'string')
        this._tell(new TypeError(`persist: expected a string as the key, got ${typeof key}`), this._key)
      this._onKey()
    })
    const watchWrite = () => {
      const before = this._valueNow()
      return () => void (this._left === NOTHING && this._keyNow() !== this._key && (this._left = before))
    }
    const watchers = writeWatchersOf(this._whole).add(watchWrite)
    input._owner = undefined
    this._stops!.push(() => watchers.delete(watchWrite))
    this._listen(keys, input)
    if (!this._slot) this._finishRead()
  }

  /** What is no key stores nothing. */
  _keyNow(): string | undefined {
    try {
      const key = typeof this._keys === 'string' ? this._keys : this._keys._read()
      if (typeof key === 'string') return key
    } catch {
      // Its subscription has the error.
    }
  }

  _valueNow(): unknown {
    return this._state._read()
  }

  _onKey(): void {
    const [key, old, left] = [this._keyNow(), this._key, this._left]
    if (key === old && left === NOTHING) return
    const isLost =
      left !== NOTHING && !Object.is(left, this._valueNow()) && !Object.is(this._default, this._valueNow())
    this._flush()
    this._open(key, true)
    if (isLost && key !== undefined)
      this._tell(new Error(problem(key, 'a change made together with the new key gave way')), key)
  }

  _onChange(): void {
    if (this._left === NOTHING) this._flush()
    else this._onKey()
  }

  /** Saves what the state last held under its key. */
  _flush(): void {
    const value = this._left === NOTHING ? this._valueNow() : this._left
    // A stream that is given the same object again may have had it changed in place.
    const isRepublished =
      this._left === NOTHING && this._state === this._whole && this._whole._version !== this._syncedAt
    if (!isRepublished && Object.is(value, this._synced)) return
    this._markSynced(value)
    this._slot?._save(value)
  }

  _open(key: string | undefined, takesDefault: boolean): void {
    const slot = (this._slot =
      key !== undefined && this._storage ? new Slot(this._storage, key, this) : undefined)
    this._key = key
    this._left = NOTHING
    this._awaitRead()
    if (takesDefault) this._take(this._default)
    if (slot) slot._load()
    else if (!this._slot) this._finishRead()
  }

  _markSynced(value = this._valueNow()): void {
    this._syncedAt = this._whole._version
    this._synced = value
  }

  _take(value: unknown): void {
    if (Object.is(value, this._default) && Object.is(value, this._valueNow())) return this._markSynced()
    this._syncedAt = this._whole._version + 1
    this._synced = value
    safely(() => this._state._write(value))
  }

  _awaitRead(): void {
    if (!this._onLoaded) this._loaded = new Promise(resolve => (this._onLoaded = resolve))
  }

  _finishRead(): void {
    this._onLoaded?.()
    this._onLoaded = undefined
  }

  _clear(): Promise<void> {
    const [storage, key] = [this._storage ?? this._findStorage(), this._keyNow()]
    const under = runningNow().filter(
      each => each === this || (each._slot && each._storage === storage && each._key === key),
    )
    return new Promise(resolve => {
      if (!storage || key === undefined) resolve()
      else {
        const slot = new Slot(storage, key, this)
        laneOf(storage, key)._cancel()
        for (const each of under) each._slot = undefined
        slot._do(slot._clear(), () => resolve(this._onWritten(slot)))
      }
      for (const each of under) if (each._stops) each._open(key, true)
    })
  }

  _serves(slot: Slot): boolean {
    return slot === this._slot && !!this._stops && this._keyNow() === this._key
  }

  _tell(error: unknown, key = ''): void {
    const { onError } = this._options
    safely(() => (onError ? onError(error, key) : console.error(error)))
  }

  _isAhead(slot: Slot): boolean {
    return this._serves(slot) && !Object.is(this._valueNow(), this._synced)
  }

  _onStored(slot: Slot, value: unknown): void {
    if (this._serves(slot)) this._take(value)
  }

  _onRead(slot: Slot): void {
    if (slot === this._slot) this._finishRead()
  }

  _onWritten(written: Slot): void {
    for (const { _slot: slot } of runningNow()) {
      const isOtherKey = slot?._storage === written._storage && slot._key !== written._key
      if (slot !== written && !isOtherKey) slot?._load()
    }
  }
}
