import { useEffect, useMemo, useRef, useSyncExternalStore } from 'react'
import { checkFunction, toSource, toStateful } from '../../emitter/checks'
import { type Comparator, type Emitter, getValue, type Stateful, subscribe } from '../../index'
import { serverValue } from './serverValue'

/** Follows an emitter for React. Its error is thrown from `read`, and so reaches the error boundary. */
function storeOf<T>(emitter: Emitter<T>, current: () => T, onValue?: (value: T) => void) {
  let failure: { error: unknown } | undefined
  return {
    subscribe: (notify: () => void) =>
      subscribe(emitter, {
        next(value) {
          onValue?.(value)
          notify()
        },
        error(error) {
          failure = { error }
          notify()
        },
      }),
    read(): T {
      if (failure) throw failure.error
      return current()
    },
  }
}

const identity = (value: unknown) => value

/**
 * Reads a stateful emitter, or a part of it. The component renders again only when what it selected
 * is no longer the `same` (`Object.is` by default).
 *
 * @example
 * const user = statefulStream({ name: 'guest', visits: 0 })
 * const Greeting = () => <p>Hello, {useValue(user, user => user.name)}</p>
 */
export function useValue<T>(stateful: Stateful<T>, selector?: undefined, same?: Comparator<T>): T
export function useValue<T, Selected>(
  stateful: Stateful<T>,
  selector: (value: T) => Selected,
  same?: Comparator<Selected>,
): Selected
export function useValue(
  stateful: Stateful<unknown>,
  selector = identity,
  same: Comparator<unknown> = Object.is,
): unknown {
  toStateful('useValue', stateful)
  checkFunction('useValue', selector)
  checkFunction('useValue', same)
  const store = useMemo(() => storeOf(stateful, () => getValue(stateful)), [stateful])
  // Lets a selector that is new on each render still return the selection that is on screen.
  const committed = useRef<{ selected: unknown }>(undefined)
  const [read, readOnServer] = useMemo(() => {
    let last: { value: unknown; selected: unknown } | undefined
    const select = (value: unknown) => {
      if (!last || !Object.is(last.value, value)) {
        const previous = last ?? committed.current
        const selected = selector(value)
        last = {
          value,
          selected: previous && same(previous.selected, selected) ? previous.selected : selected,
        }
      }
      return last.selected
    }
    return [() => select(store.read()), () => select(serverValue(stateful))]
  }, [store, selector, same])
  const selected = useSyncExternalStore(store.subscribe, read, readOnServer)
  useEffect(() => void (committed.current = { selected }), [selected])
  return selected
}

/**
 * Reads the latest value of any emitter, and `initial` until it has sent one. The emitter must stay
 * the same between renders: make it outside the component, or in `useStreams`.
 *
 * @example
 * const seconds = periodic(1000)
 * const Clock = () => <time>{useLatest(seconds, 'starting')}</time>
 */
export function useLatest<T, Initial = T>(emitter: Emitter<T>, initial: Initial): T | Initial {
  toSource('useLatest', emitter)
  const store = useMemo(() => {
    let latest: T | Initial = initial
    return {
      ...storeOf<T | Initial>(
        emitter,
        () => latest,
        value => (latest = value),
      ),
      readOnServer: () => initial,
    }
  }, [emitter])
  return useSyncExternalStore(store.subscribe, store.read, store.readOnServer)
}
