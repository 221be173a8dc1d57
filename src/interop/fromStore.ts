import { expose } from '../emitter/expose'
import type { Stateful } from '../emitter/types'
import { reject } from '../kernel/delivery/checks'
import { safely } from '../kernel/delivery/safely'
import { ColdSource, type Sink } from '../kernel/delivery/shapes'
import { raise, send } from '../kernel/delivery/sink'
import { report, turn } from '../kernel/delivery/turn'
import { atSourceStart } from '../kernel/delivery/wiring'
import { building } from '../kernel/runs/owner'
import { Derived } from '../state/derived/derived'
import { Cache, foreignState } from '../state/derived/formula'
import { newRead } from '../state/derived/reads'
import { isSame } from '../state/derived/outcome'
import { Held } from '../state/hold'

interface Store<T> {
  /** Must return the same value until a change. */
  get(): T
  subscribe(onChange: () => void): (() => void) | { unsubscribe(): void }
}

/** Sends a new object whenever the store may have changed: at each notice, and once it has been subscribed to. */
function sendChanges(store: Store<unknown>, sink: Sink): void {
  // An error of our subscribers must not keep the store from telling its others.
  const onChange = () => safely(() => send(sink, {}))
  try {
    const subscription = store.subscribe(onChange)
    const stop =
      typeof subscription === 'function' ? subscription : subscription?.unsubscribe?.bind(subscription)
    if (!stop) reject('fromStore', 'subscribe to return what unsubscribes', subscription)
    const release = () => {
      foreignState._wasRead = true
      try {
        stop()
      } catch (error) {
        report(error)
      }
    }
    if (sink._step) sink._source = { _release: release }
    else release()
    send(sink, {})
  } catch (error) {
    raise(sink, error)
  }
}

export class StoreValue extends Derived {
  constructor(store: Store<unknown>) {
    const changes = new ColdSource(sink => atSourceStart(sink, () => sendChanges(store, sink)))
    super(newRead(new Held(changes, undefined)), () => store.get(), isSame, false)
  }

  override _refresh(): unknown {
    if (this._first === undefined && this._cache !== Cache.Filling) {
      foreignState._wasRead = true
      if (this._checkedAt !== turn._writes) this._cache = Cache.Empty
    }
    return super._refresh()
  }
}

/**
 * Makes a read-only stateful value of another library's state. It subscribes to the store only while it has
 * subscribers itself, and otherwise asks the store at each read. `get` must return the same value until a change.
 *
 * @example
 * const isOnline = fromStore({
 *   get: () => navigator.onLine,
 *   subscribe: onChange => subscribe(merge(fromEvent(window, 'online'), fromEvent(window, 'offline')), onChange),
 * })
 * console.log(getValue(isOnline)) // logs true
 */
export function fromStore<T>(store: Store<T>): Stateful<T> {
  if (typeof store?.get !== 'function' || typeof store.subscribe !== 'function')
    reject('fromStore', 'an object with get and subscribe', store)
  // With no owner, as the store is outside of every component.
  return expose(building(undefined, () => new StoreValue(store)))
}
