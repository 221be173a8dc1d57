import { getValue, publish } from '../emitter/stream'
import { closerOf, open, subscribe, type Subscriber, toSink } from '../emitter/subscribe'
import type { Emitter, Observer, StatefulStream, Unsubscribe } from '../emitter/types'
import { toSource } from '../kernel/delivery/checks'
import type { Source } from '../kernel/delivery/shapes'
import type { Hub } from '../kernel/delivery/hub'
import { isWritable } from '../kernel/delivery/streamHub'
import { InPlaceChanges } from './inPlaceChanges'
import { FALLBACK_KEY, interopKey } from './interopKey'

interface Subscribable<T> {
  subscribe(subscriber: Subscriber<T>): Unsubscribe & { unsubscribe(): void }
}

/** The interop method, where the user's types declare `Symbol.observable`. */
type InteropWhereKnown<T> = SymbolConstructor extends { readonly observable: infer Key extends symbol }
  ? Record<Key, () => Subscribable<T>>
  : unknown

/**
 * An emitter in the form that other libraries take.
 *
 * @example
 * const numbers: Observable<number> = toObservable(of(1))
 */
export type Observable<T> = Subscribable<T> & InteropWhereKnown<T>

/**
 * A stateful stream in the form of a writable Svelte store.
 *
 * @example
 * const count: WritableObservable<number> = toObservable(statefulStream(0))
 */
export type WritableObservable<T> = Observable<T> & {
  set(value: T): void
  update(change: (value: T) => T): void
}

/** RxJS hands its own subscriber over, and tells through it that it has had enough. */
interface RxSubscriber extends Observer<never> {
  readonly closed: boolean
  add(teardown: () => void): void
}

const isRxSubscriber = (subscriber: unknown): subscriber is RxSubscriber =>
  typeof (subscriber as RxSubscriber | null)?.add === 'function' && 'closed' in (subscriber as object)

/** Gives RxJS the teardown first, so that it can stop a source that sends as it starts. */
function subscribeRx(source: Source, subscriber: RxSubscriber): Unsubscribe {
  const sink = toSink(subscriber)
  const unsubscribe = closerOf(sink)
  subscriber.add(unsubscribe)
  return subscriber.closed ? unsubscribe : open(source, sink)
}

/**
 * Wraps an emitter for RxJS, xstream, Svelte, Solid and Angular. A stateful stream also gets `set`
 * and `update`. If they get the current object, changed in place as by Svelte's `bind:`, they publish a copy of
 * the changed path and leave the old value as it was.
 *
 * @example
 * const count = toObservable(statefulStream(1))
 * const subscription = count.subscribe(console.log) // logs 1
 * count.update(n => n + 1) // logs 2
 * subscription.unsubscribe()
 */
export function toObservable<T>(stream: StatefulStream<T>): WritableObservable<T>
export function toObservable<T>(emitter: Emitter<T>): Observable<T>
export function toObservable<T>(emitter: Emitter<T>): unknown {
  const source = toSource('toObservable', emitter)
  const stateful = emitter as StatefulStream<T>
  const changes = isWritable(source) && source._remembers ? new InPlaceChanges(source as Hub) : undefined
  const methods: Record<PropertyKey, unknown> = {
    subscribe(subscriber: Subscriber<T> = {}) {
      const unsubscribe = isRxSubscriber(subscriber)
        ? subscribeRx(source, subscriber)
        : subscribe(
            emitter,
            changes && typeof subscriber === 'function' ? changes._notingBefore(subscriber) : subscriber,
          )
      return Object.assign(unsubscribe, { unsubscribe })
    },
    [FALLBACK_KEY]: () => observable,
  }
  if (changes) {
    const set = (methods.set = (value: T) => publish(stateful, changes._asCopy(value) as T))
    methods.update = (change: (value: T) => T) => set(changes._notingBefore(change)(getValue(stateful)))
  }
  // A proxy, since the symbol may not exist yet.
  const observable: unknown = new Proxy(methods, {
    get: (_, key) => methods[key === interopKey() ? FALLBACK_KEY : key],
  })
  return observable
}
