import type { Hub } from '../../kernel/delivery/hub'
import { safely } from '../../kernel/delivery/safely'
import { NOTHING, Sink, Step } from '../../kernel/delivery/shapes'
import type { StreamHub, Writable } from '../../kernel/delivery/streamHub'
import { Input } from '../../kernel/joins/input'
import { afterThisTask } from '../../support/afterThisTask'
import { mirror } from '../derived/mirror'
import { watchWrites } from '../writes'
import { keepDefault } from './defaults'
import { Persister } from './lifetime'
import type { Options } from './options'
import { problem } from './storedForm'
import { type Holder, StoredKey } from './storedKey'
import { listenToTabs, type Message, type TabListener, tabListeners, tellOtherTabs } from './tabs'
import { tasksOf } from './taskQueue'

/** With more states than this that may share a written item, they read once after the task, and not after each write. */
const FEW_STATES = 8

const runningBindings = () => tabListeners().filter(each => each instanceof Binding) as Binding[]

/** Keeps a state, and the text that is stored under its current key, in step. */
export class Binding extends Persister<Options> implements Holder, TabListener {
  readonly _whole: StreamHub
  readonly _default: () => unknown
  /** Undefined while there is no key or no storage, and then nothing is saved. */
  _stored: StoredKey | undefined = undefined
  /** The stream's version and the state's value that need no saving, as they are the first or have been stored. */
  _syncedAt = 0
  _synced: unknown = undefined
  /** What the state held last under its key. Set from a write under another key until it has switched. */
  _left: unknown = NOTHING
  _isLateReadDue = false

  constructor(
    readonly _state: Writable,
    keys: string | Hub,
    options: Options,
  ) {
    super('persist', keys, options)
    this._whole = _state._whole ?? (_state as StreamHub)
    this._default = keepDefault(mirror(hub => (hub as StreamHub)._initial)(_state))
  }

  _start(stop: () => void): void {
    const keys = this._keys
    this._storage = this._findStorage()
    this._stops = [listenToTabs(this)]
    this._markSynced()
    if (typeof keys === 'string') this._open(keys, false)
    else this._followKeysOf(keys)
    const sink = new Sink(
      Step.Call,
      () => this._onChange(),
      undefined,
      () => {},
    )
    sink._onClose = stop
    this._listen(this._state, sink)
  }

  override _stop(): void {
    if (this._stops) this._flush()
    super._stop()
  }

  _followKeysOf(keys: Hub): void {
    const onWrite = () => {
      const before = this._valueNow()
      return () => void (this._left === NOTHING && this._keyNow() !== this._key && (this._left = before))
    }
    this._stops!.push(watchWrites(this._whole, onWrite))
    this._followKeys(keys, (onKey, onEnd) => {
      // An input of the stream, as a connection is, so that no join sees the new key beside the old value.
      const input = new Input(this._whole, Infinity, Step.Call, onEnd, onKey)
      input._owner = undefined
      return input
    })
    if (!this._stored) this._finishRead()
  }

  _valueNow(): unknown {
    return this._state._read()
  }

  _onKey(): void {
    const [key, old, left] = [this._keyNow(), this._key, this._left]
    if (key === old && left === NOTHING) return
    const isLost = left !== NOTHING && ![left, this._default()].includes(this._valueNow())
    this._flush()
    this._open(key, true)
    if (isLost && key !== undefined)
      this._tell(
        new Error(problem(key, 'a change that was made together with the new key has been discarded')),
        key,
      )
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
    this._stored?._save(value)
  }

  _open(key: string | undefined, takesDefault: boolean): void {
    const stored = (this._stored =
      key !== undefined && this._storage ? new StoredKey(this._storage, key, this) : undefined)
    this._key = key
    this._left = NOTHING
    this._awaitRead()
    if (takesDefault) this._take(this._default())
    if (stored) stored._load()
    else if (!this._stored) this._finishRead()
  }

  _markSynced(value = this._valueNow()): void {
    this._syncedAt = this._whole._version
    this._synced = value
  }

  _take(value: unknown): void {
    if (Object.is(value, this._valueNow()) && Object.is(value, this._default())) return this._markSynced()
    this._syncedAt = this._whole._version + 1
    this._synced = value
    safely(() => this._state._write(value))
  }

  _clear(): Promise<void> {
    const [storage, key] = [this._storage ?? this._findStorage(), this._keyNow()]
    const underKey = runningBindings().filter(
      each => each === this || (each._stored && each._storage === storage && each._key === key),
    )
    return new Promise(resolve => {
      if (!storage || key === undefined) resolve()
      else {
        const stored = new StoredKey(storage, key, this)
        tasksOf(storage, key)._cancel()
        for (const each of underKey) each._stored = void each._stored?._setUnsaved(undefined)
        stored._do(stored._clear(), () => resolve(this._onWritten(stored)), true)
      }
      for (const each of underKey) if (each._stops) each._open(key, true)
    })
  }

  _isCurrent(stored: StoredKey): boolean {
    return stored === this._stored && !!this._stops && this._keyNow() === this._key
  }

  _isAhead(stored: StoredKey): boolean {
    return this._isCurrent(stored) && !Object.is(this._valueNow(), this._synced)
  }

  _onStored(stored: StoredKey, value: unknown): void {
    if (this._isCurrent(stored)) this._take(value)
  }

  _onRead(stored: StoredKey): void {
    if (stored === this._stored) this._finishRead()
  }

  /** Has the other states read again that may be stored in the same item. */
  _onWritten(written: StoredKey, before?: string): void {
    const mayShare = ({ _stored: stored }: Binding) => {
      if (!stored || stored === written) return false
      if (stored._storage === written._storage) return stored._key === written._key
      // Another storage object may be a wrapper that adds to each key. If it reaches the item, it has seen its text.
      const isAlike = stored._key.includes(written._key) || written._key.includes(stored._key)
      return isAlike && (stored._main === before || !written._hasRead)
    }
    const others = runningBindings().filter(mayShare)
    for (const other of others)
      if (others.length <= FEW_STATES || other._storage === written._storage) other._onStorage()
      else other._readLater()
    if (written._isAsync) tellOtherTabs(['written', written._key])
  }

  _readLater(): void {
    if (this._isLateReadDue) return
    this._isLateReadDue = true
    afterThisTask(() => {
      this._isLateReadDue = false
      if (this._stops) this._onStorage()
    })
  }

  _onStorage(): void {
    this._stored?._load()
  }

  _onMessage([kind, key]: Message): void {
    if (kind === 'written' && key === this._key) this._onStorage()
  }

  _onLeaving(): void {
    this._stored?._saveAtOnce()
  }
}
