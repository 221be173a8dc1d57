import { reject } from '../emitter/checks'
import { create, type Outlet } from '../emitter/sources/create'
import type { Emitter } from '../emitter/types'
import { pipe } from '../pipe/pipe'
import { FALLBACK_KEY, interopKey } from './interopKey'

type Teardown = (() => void) | { unsubscribe(): void } | undefined

interface Foreign {
  subscribe(observer: unknown): Teardown
}

/** Our subscribers' errors must not unwind a foreign source: RxJS would end it, and Svelte would jam. */
const shielded =
  <T>(action: (value: T) => void) =>
  (value: T) => {
    try {
      action(value)
    } catch (error) {
      setTimeout(() => {
        throw error
      })
    }
  }

/** Subscribes to a foreign source, and returns the cleanup. */
function follow<T>(
  foreign: Foreign,
  isInterop: boolean,
  outlet: Outlet<T>,
  onValue: (value: T) => void,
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
  const next = shielded((value: T) => {
    onValue(value)
    if (outlet.closed) release()
  })
  const observer = { next, error: shielded(outlet.error), complete: shielded(outlet.complete) }
  // With these members too, RxJS takes it for a subscriber of its own. That is the only way to stop
  // one of its sources before `subscribe` has returned.
  const subscriber = {
    ...observer,
    get closed() {
      return outlet.closed
    },
    add: (teardown: Teardown) => (isReleased ? tearDown(teardown) : teardowns.add(teardown)),
    remove: (teardown: Teardown) => teardowns.delete(teardown),
    unsubscribe: release,
  }
  // A store takes a function, and a bare subscribable an observer. Without the interop key it may be either.
  subscriber.add(foreign.subscribe(isInterop ? subscriber : Object.assign(next, observer)))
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
