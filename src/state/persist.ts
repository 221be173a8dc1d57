import { open } from '../emitter/subscribe'
import type { StatefulStream, Unsubscribe } from '../emitter/types'
import { checkFunction, checkNumber, checkOptions, reject, toStateful } from '../kernel/checks'
import { whenLive } from '../kernel/owner'
import { Sink, Step } from '../kernel/sink'
import { toStream, type Writable } from '../kernel/streamHub'
import { inEvent } from '../kernel/turn'
import { atStart, wire } from '../kernel/wiring'
import { type PersistOptions, Slot } from './slot'

/** Keeps a state and its slot alike, until `handle` closes. */
function follow(state: Writable, slot: Slot, handle: Sink): void {
  const whole = state._whole ?? state
  /** The version of the state that needs no saving, as it is the first or came from the storage. */
  let loadedAt = whole._version
  const load = () => {
    const loaded = slot._load()
    if (!loaded) return
    loadedAt = whole._version + 1
    inEvent(() => state._write(loaded.value))
  }
  const save = () => whole._version === loadedAt || slot._save(state._read())
  const onStorage = (event: StorageEvent) =>
    event.key === slot._key && event.storageArea === slot._storage && inEvent(load)

  load()
  if (!handle._step) return
  globalThis.addEventListener?.('storage', onStorage)
  handle._onClose = () => globalThis.removeEventListener?.('storage', onStorage)
  wire(state, (handle._source = new Sink(Step.Call, save, undefined, () => {})))
}

/**
 * Gives a stateful stream the value that is stored under a key, and then stores each change. It follows
 * what other tabs store. What cannot be read is copied to `<key>.unreadable` before it is overwritten.
 * With no storage, as on a server, it does nothing.
 *
 * @example
 * const theme = statefulStream('light')
 * const stop = persist(theme, 'theme', { version: 1 })
 * publish(theme, 'dark')
 * console.log(localStorage.getItem('theme')) // logs {"brooklet":1,"version":1,"value":"dark"}
 * stop()
 */
export function persist<T>(
  state: StatefulStream<T>,
  key: string,
  options: PersistOptions<NoInfer<T>> = {},
): Unsubscribe {
  const hub = toStream('persist', state)
  toStateful('persist', hub)
  if (typeof key !== 'string') reject('persist', 'a string as the key', key)
  checkOptions('persist', options)
  const { storage, version = 0, migrate, parse, onError } = options
  checkNumber('persist', 'a whole number from 0 as the version', version, n => Number.isInteger(n) && n >= 0)
  for (const callback of [migrate, parse, onError])
    if (callback !== undefined) checkFunction('persist', callback)
  if (
    storage !== undefined &&
    (typeof storage?.getItem !== 'function' || typeof storage.setItem !== 'function')
  ) {
    reject('persist', 'a storage with getItem and setItem', storage)
  }
  const handle = new Sink(Step.Pass)
  const start = () => {
    const slot = handle._step ? Slot._open(key, options) : undefined
    if (slot) follow(hub, slot, handle)
  }
  // In a component it waits for the commit, so that hydration sees what the server saw.
  return open({ _attach: () => atStart(() => whenLive(handle._owner, start)) }, handle)
}
