// What `persist`, `persistQueries` and `outbox` share: their kinds of key and storage, and what they return.
import { open } from '../../emitter/subscribe'
import type { Signal } from '../../emitter/types'
import type { Hub } from '../../kernel/delivery/hub'
import { safely } from '../../kernel/delivery/safely'
import { type EndHandler, Sink, Step } from '../../kernel/delivery/shapes'
import { close } from '../../kernel/delivery/sink'
import { inEvent } from '../../kernel/delivery/turn'
import { atStart, wire } from '../../kernel/delivery/wiring'
import { whenLive } from '../../kernel/runs/owner'
import type { Persistence, Storage, StorageOptions } from './options'

export abstract class Persister<Options extends StorageOptions = StorageOptions> {
  _storage: Storage | undefined = undefined
  _key: string | undefined = undefined
  /** Set from the start until the stop. */
  _stops: (() => void)[] | undefined = undefined
  _loaded!: Promise<void>
  /** Set until `_loaded` resolves. */
  _onLoaded: (() => void) | undefined = undefined

  constructor(
    /** The function that made it, for error messages. */
    readonly _name: string,
    readonly _keys: string | Hub,
    readonly _options: Options,
  ) {
    this._awaitRead()
  }

  /** `stop` ends it, as the function that the user holds does. */
  abstract _start(stop: () => void): void
  /** The key may have changed. */
  abstract _onKey(): void
  abstract _clear(): Promise<void>

  _stop(): void {
    const stops = this._stops
    this._stops = undefined
    stops?.forEach(stop => stop())
    this._finishRead()
  }

  _listen(hub: Hub, sink: Sink): void {
    if (!this._stops) return close(sink)
    this._stops.push(() => sink._step && close(sink))
    wire(hub, sink)
  }

  /** Subscribes to a stateful key, with the sink that `makeSink` makes. */
  _followKeys(keys: Hub, makeSink: (onKey: (key: unknown) => void, onEnd: EndHandler) => Sink): void {
    const onError = (error: unknown) => {
      this._tell(error, this._key)
      this._onKey()
    }
    const onEnd: EndHandler = ending => ending._failed && onError(ending._error)
    onEnd._onThrow = onError
    const onKey = (key: unknown) => {
      if (key === undefined || typeof key === 'string') this._onKey()
      else onError(new TypeError(`${this._name}: expected a string as the key, got ${typeof key}`))
    }
    this._listen(keys, makeSink(onKey, onEnd))
  }

  _findStorage(): Storage | undefined {
    try {
      // Even reading `localStorage` throws where a browser blocks storage.
      const storage = this._options.storage ?? (globalThis.localStorage as Storage | undefined)
      if (storage?.getItem) return storage
    } catch (error) {
      this._tell(error, this._keyNow())
    }
  }

  /** Returns undefined unless the key is a string, and then nothing is saved. */
  _keyNow(): string | undefined {
    try {
      const key = typeof this._keys === 'string' ? this._keys : this._keys._read()
      if (typeof key === 'string') return key
    } catch {
      // The subscription to the key reports the error.
    }
  }

  _awaitRead(): void {
    if (!this._onLoaded) this._loaded = new Promise(resolve => (this._onLoaded = resolve))
  }

  _finishRead(): void {
    this._onLoaded?.()
    this._onLoaded = undefined
  }

  _tell(error: unknown, key = ''): void {
    const { onError } = this._options
    safely(() => (onError ? onError(error, key) : console.error(error)))
  }
}

/** Starts a persister as a subscription, so that an owner or a signal can stop it. */
export function startPersister(persister: Persister, signal: Signal | undefined): Persistence {
  const handle = new Sink(Step.Pass)
  const start = () => handle._step && persister._start(() => handle._step && close(handle))
  handle._onClose = () => persister._stop()
  if (signal?.aborted) persister._stop()
  // In a component it waits for the commit, so that hydration sees what the server saw.
  const stop = open({ _attach: () => atStart(() => whenLive(handle._owner, start)) }, handle, signal)
  const clear = () => {
    let cleared!: Promise<void>
    inEvent(() => (cleared = persister._clear()))
    return cleared
  }
  return Object.defineProperties(stop, {
    loaded: { get: () => persister._loaded, enumerable: true },
    clear: { value: clear, enumerable: true },
  }) as Persistence
}
