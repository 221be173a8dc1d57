import { reject, toSource } from '../emitter/checks'
import { create, type Outlet } from '../emitter/sources/create'
import { getValue, publish, StreamHub } from '../emitter/stream'
import { subscribe, type Subscriber } from '../emitter/subscribe'
import type { Emitter, StatefulStream, Unsubscribe } from '../emitter/types'
import { pipe } from '../pipe/pipe'

/** What RxJS looks for when it loaded before anything defined `Symbol.observable`. */
const FALLBACK_KEY = '@@observable'

/** Read at each use, since xstream defines it whenever it happens to load. */
const interopKey = () => (Symbol as { observable?: symbol }).observable ?? FALLBACK_KEY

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

/**
 * Wraps an emitter for RxJS, xstream, Svelte, Solid and Angular. A stateful stream also gets `set`
 * and `update`.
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
  const methods: Record<PropertyKey, unknown> = {
    subscribe(subscriber: Subscriber<T> = {}) {
      const unsubscribe = subscribe(emitter, subscriber)
      return Object.assign(unsubscribe, { unsubscribe })
    },
    [FALLBACK_KEY]: () => observable,
  }
  if (source instanceof StreamHub && source._remembers) {
    methods.set = (value: T) => publish(stateful, value)
    methods.update = (change: (value: T) => T) => publish(stateful, change(getValue(stateful)))
  }
  // A proxy, since the symbol may not exist yet.
  const observable: unknown = new Proxy(methods, {
    get: (_, key) => methods[key === interopKey() ? FALLBACK_KEY : key],
  })
  return observable
}

type Teardown = (() => void) | { unsubscribe(): void } | undefined

interface Foreign {
  subscribe(observer: unknown): Teardown
}

/** Subscribes to a foreign source, and returns the cleanup. */
function follow<T>(
  foreign: Foreign,
  isInterop: boolean,
  outlet: Outlet<T>,
  next: (value: T) => void,
): () => void {
  const teardowns = new Set<Teardown>()
  let isReleased = false
  const tearDown = (teardown: Teardown) =>
    typeof teardown === 'function' ? teardown() : teardown?.unsubscribe()
  const release = () => {
    if (isReleased) return
    isReleased = true
    teardowns.forEach(tearDown)
  }
  // With `closed`, `add`, `remove` and `unsubscribe`, RxJS takes this for a subscriber of its own. That
  // is the only way to stop one of its sources before `subscribe` has returned.
  const observer = {
    next(value: T) {
      next(value)
      if (outlet.closed) release()
    },
    error: outlet.error,
    complete: outlet.complete,
    get closed() {
      return outlet.closed
    },
    add: (teardown: Teardown) => (isReleased ? tearDown(teardown) : teardowns.add(teardown)),
    remove: (teardown: Teardown) => teardowns.delete(teardown),
    unsubscribe: release,
  }
  // A store takes a function, and a bare subscribable an observer. Without the interop key it may be either.
  observer.add(
    foreign.subscribe(
      isInterop
        ? observer
        : Object.assign((value: T) => next(value), { next, error: outlet.error, complete: outlet.complete }),
    ),
  )
  return release
}

/**
 * Makes a shared source from an RxJS or xstream observable, or a Svelte store. One that sends a value
 * as it is subscribed to is taken for a store: later subscribers get its latest value too.
 *
 * @example
 * const store = {
 *   subscribe(run: (value: string) => void) {
 *     run('current')
 *     return () => {}
 *   },
 * }
 * subscribe(fromObservable(store), console.log) // logs current
 */
export function fromObservable<T>(observable: { subscribe(run: (value: T) => void): unknown }): Emitter<T>
export function fromObservable<T>(observable: {
  subscribe(observer: { next(value: T): void; error(error: unknown): void; complete(): void }): unknown
}): Emitter<T>
export function fromObservable<T>(observable: unknown): Emitter<T> {
  const keyed = observable as Record<PropertyKey, (() => Foreign) | undefined> | undefined
  const interop = keyed?.[interopKey()] ?? keyed?.[FALLBACK_KEY]
  if (typeof (interop ?? keyed?.subscribe) !== 'function')
    reject('fromObservable', 'an observable', observable)
  /** The current value of a running store, or nothing. */
  let current: T[] = []
  const shared = create<T>(outlet => {
    let isSubscribing = true
    const release = follow(interop?.call(observable) ?? (observable as Foreign), !!interop, outlet, value => {
      if (!outlet.closed && (isSubscribing || current.length)) current = [value]
      outlet.next(value)
    })
    isSubscribing = false
    return () => {
      current = []
      release()
    }
  })
  return pipe(shared, (done: (value: T) => void) => {
    for (const value of current) done(value)
    return done
  })
}
