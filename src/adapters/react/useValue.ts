import { useInsertionEffect, useMemo, useRef, useSyncExternalStore } from 'react'
import { open } from '../../emitter/subscribe'
import type { Comparator, Stateful } from '../../index'
import { checkFunction, toStateful } from '../../kernel/checks'
import type { Hub } from '../../kernel/hub'
import { building } from '../../kernel/owner'
import { readWith, useDrafts } from './drafts'
import { type Failure, hookSink } from './hookSink'
import { serverValue } from './serverValue'

/** A value, and what was selected of it. */
interface Selection {
  value: unknown
  selected: unknown
}

/** Follows state for React. Only an end is kept as a failure: a derived value that throws says so when it is read. */
export function storeOf(stateful: Hub, isOnScreen: (value: unknown) => boolean) {
  const store = {
    failure: undefined as Failure,
    subscribe(notify: () => void) {
      const sink = hookSink(
        value => isOnScreen(value) || notify(),
        (error, isFinal) => {
          if (isFinal) store.failure = { error }
          notify()
        },
      )
      return building(undefined, () => open(stateful, sink))
    },
  }
  return store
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
  const hub = toStateful('useValue', stateful) as Hub
  checkFunction('useValue', selector)
  checkFunction('useValue', same)
  const drafts = useDrafts()
  // Lets a selector that is new on each render still return the selection that is on screen.
  const committed = useRef<Selection>(undefined)
  const store = useMemo(
    () => storeOf(hub, value => !!committed.current && Object.is(committed.current.value, value)),
    [hub],
  )
  const reader = useMemo(() => {
    const select = (value: unknown) => {
      if (!reader.last || !Object.is(reader.last.value, value)) {
        const previous = reader.last ?? committed.current
        const selected = selector(value)
        reader.last = {
          value,
          selected: previous && same(previous.selected, selected) ? previous.selected : selected,
        }
      }
      return reader.last.selected
    }
    const reader = {
      last: undefined as Selection | undefined,
      read() {
        if (store.failure) throw store.failure.error
        return select(readWith(drafts, hub))
      },
      readOnServer: () => select(serverValue(hub)),
    }
    return reader
  }, [store, selector, same, drafts])
  const selected = useSyncExternalStore(store.subscribe, reader.read, reader.readOnServer)
  const { last } = reader
  useInsertionEffect(() => void (committed.current = last), [last])
  return selected
}
