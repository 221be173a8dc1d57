import { useSyncExternalStore } from 'react'
import type { Comparator, Stateful } from '../../index'
import { checkFunction, toStateful } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { selectionOf, useStore } from './reader'

/**
 * Reads a stateful emitter, or a part of it. The component renders again only when what it selected is no
 * longer the `same` (`Object.is` by default). Prefer this to `useLatest` wherever the emitter is stateful.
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
  selector?: (value: unknown) => unknown,
  same?: Comparator<unknown>,
): unknown {
  if (selector !== undefined) checkFunction('useValue', selector)
  if (same !== undefined) checkFunction('useValue', same)
  const store = useStore(toStateful('useValue', stateful) as Hub)
  const view = selector || same || store._reader._drafts ? selectionOf(store, selector, same) : store
  return useSyncExternalStore(store._subscribe, view._read, view._readOnServer)
}
