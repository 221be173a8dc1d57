// Follows a key, and runs a session for each value that it takes.
import type { Hub } from '../kernel/delivery/hub'
import { safely } from '../kernel/delivery/safely'
import { Sink, Step } from '../kernel/delivery/shapes'
import { Persister } from '../state/persist/lifetime'
import type { Storage, StorageOptions } from '../state/persist/options'
import { listenToTabs, type Message, openChannel, type TabListener } from '../state/persist/tabs'
import { Place } from './place'

/** All that runs for one key. */
export interface Session extends TabListener {
  /** Reads what is stored, and then calls back. */
  _open(onRead: () => void): void
  _close(isKeyChange: boolean): void
  /** Removes all that is stored under the key, and then calls back. It works on a session that was never opened. */
  _clear(onDone: () => void): void
}

/** Stands in where there is no storage, as on a server. */
export const NO_STORAGE: Storage = { getItem: () => undefined, setItem() {}, removeItem() {} }

export abstract class Sessions<S extends Session, Options extends StorageOptions>
  extends Persister<Options>
  implements TabListener
{
  /** None while the key is `undefined`. */
  _session: S | undefined = undefined

  constructor(
    name: string,
    /** Follows the user's key in the names of items, so that a cache and an outbox may have one key. */
    readonly _suffix: string,
    keys: string | Hub,
    options: Options,
  ) {
    super(name, keys, options)
  }

  abstract _newSession(place: Place): S

  _sessionFor(key: string): S {
    const tell = (error: unknown) => this._tell(error, key)
    // An object of its own, so that the requests of a server do not queue behind one another.
    const storage = this._storage ?? this._findStorage() ?? Object.create(NO_STORAGE)
    return this._newSession(
      new Place(this._name, storage, key, key + this._suffix, this._options.version ?? 0, tell),
    )
  }

  _start(): void {
    this._storage = this._findStorage()
    this._stops = this._storage ? [listenToTabs(this)] : []
    if (this._storage) openChannel()
    if (typeof this._keys === 'string') this._onKey()
    else this._followKeys(this._keys, (onKey, onEnd) => new Sink(Step.Call, onKey, undefined, onEnd))
    if (!this._session) this._finishRead()
  }

  override _stop(): void {
    const session = this._session
    this._session = undefined
    super._stop()
    session?._close(false)
  }

  /** May be called at any time, so that a new key counts before it has been delivered, as in a batch. */
  _onKey(): void {
    const key = this._keyNow()
    if (key !== this._key && this._stops) safely(() => this._switchTo(key))
  }

  _switchTo(key: string | undefined): void {
    const old = this._session
    this._key = key
    this._session = undefined
    this._awaitRead()
    old?._close(true)
    // Closing runs users' code, which may have changed the key again.
    if (this._key !== key || this._session || !this._stops) return
    if (key === undefined) return this._finishRead()
    const session = (this._session = this._sessionFor(key))
    session._open(() => session === this._session && this._finishRead())
  }

  _clear(): Promise<void> {
    this._onKey()
    const key = this._keyNow()
    return new Promise(resolve =>
      key === undefined ? resolve() : (this._session ?? this._sessionFor(key))._clear(resolve),
    )
  }

  _onStorage(changedKey: string | null | undefined): void {
    this._session?._onStorage(changedKey)
  }

  _onMessage(message: Message): void {
    if (message[1] === this._key + this._suffix) this._session?._onMessage(message)
  }

  _onLeaving(): void {
    this._session?._onLeaving()
  }
}
