import { expose } from '../emitter/expose'
import { type Outlet, ProducerSource } from '../emitter/sources/create'
import type { Emitter } from '../emitter/types'
import { reject } from '../kernel/delivery/checks'
import { inTurn, report } from '../kernel/delivery/turn'
import { FALLBACK_KEY, interopKey } from './interopKey'

type Teardown =
  (() => void) | { unsubscribe(): void; closed?: boolean; add?(teardown: () => void): void } | undefined

interface Foreign {
  subscribe(observer: unknown, options?: { signal: AbortSignal }): Teardown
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

function tearDown(teardown: Teardown): void {
  if (typeof teardown === 'function') teardown()
  else teardown?.unsubscribe()
}

/** The browser's own takes a plain observer, and is stopped by a signal alone. */
const isNative = (foreign: Foreign) => ({}).toString.call(foreign) === '[object Observable]'

/** Subscribes to a foreign source, and returns the cleanup. */
function follow<T>(
  foreign: Foreign,
  isInterop: boolean,
  outlet: Outlet<T>,
  onValue: (value: T) => void,
): () => void {
  const teardowns = new Set<Teardown>()
  let isReleased = false
  // Each teardown runs, whatever the others throw. There is always a turn to take the errors.
  const release = () => {
    isReleased = true
    for (const teardown of teardowns) {
      teardowns.delete(teardown)
      try {
        tearDown(teardown)
      } catch (error) {
        report(error)
      }
    }
  }
  const add = (teardown: Teardown) => {
    if (teardown === subscriber) return
    if (isReleased) return tearDown(teardown)
    teardowns.add(teardown)
    // RxJS takes a finished inner subscription only off a parent that is of its own class.
    if (typeof teardown === 'object') teardown?.add?.(() => teardowns.delete(teardown))
  }
  // A source that is still being subscribed to stops only when its teardowns have run.
  const passing = <Given>(pass: (given: Given) => void) =>
    shielded((given: Given) => {
      pass(given)
      if (outlet.closed) inTurn(release)
    })
  const next = passing(onValue)
  const observer = { next, error: passing(outlet.error), complete: passing(outlet.complete) }
  // With these members too, RxJS takes it for a subscriber of its own. That is the only way to stop
  // one of its sources before `subscribe` has returned.
  const subscriber: Teardown & Record<string, unknown> = {
    ...observer,
    get closed() {
      return outlet.closed
    },
    add,
    remove: (teardown: Teardown) => teardowns.delete(teardown),
    unsubscribe: () => inTurn(release),
  }
  if (isNative(foreign)) {
    const controller = new AbortController()
    add(() => controller.abort())
    foreign.subscribe(observer, controller)
  } else {
    // A store takes a function, and a bare subscribable an observer. Without the interop key it may be either.
    add(foreign.subscribe(isInterop ? subscriber : Object.assign(next, observer)))
  }
  return release
}

/**
 * Makes a shared source from an RxJS, xstream or native observable, or a Svelte store. One that sends a value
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
  const shared: ProducerSource<T> = new ProducerSource<T>('fromObservable', outlet => {
    const run = shared._current!
    let isSubscribing = true
    const release = follow(interop?.call(observable) ?? (observable as Foreign), !!interop, outlet, value => {
      if (isSubscribing) run._remembers = true
      outlet.next(value)
    })
    isSubscribing = false
    return release
  })
  return expose(shared)
}
