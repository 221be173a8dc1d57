import { onDestroy, untrack } from 'svelte'
import { toStore } from 'svelte/store'
import type { Emitter } from '../../emitter/types'
import { checkFunction, toSource } from '../../kernel/delivery/checks'
import type { Source } from '../../kernel/delivery/shapes'
import { EventFollower, type OrGetter } from '../shared/followers'
import { isServer } from '../shared/serverValue'
import { follow, getterOf, signal } from './following'

/** Subscribes for the component's whole life, so that no value is missed while nothing shows it. */
function followInComponent(get: () => Source, follower: EventFollower): void {
  if (!isServer()) onDestroy(follow(get, source => follower._follow(source)))
}

/**
 * Reads the latest value of any emitter as an object with `current`, which is `initial` until it has sent one. Call it
 * as a component is set up. For state, prefer `useValue`.
 *
 * @example
 * const useSeconds = () => useLatest(periodic(1000), 'starting')
 */
export function useLatest<T>(emitter: OrGetter<Emitter<T>>, initial: NoInfer<T>): { readonly current: T }
/** The initial value may be of another type. */
export function useLatest<T, Initial>(
  emitter: OrGetter<Emitter<T>>,
  initial: Initial,
): { readonly current: T | Initial }
export function useLatest(given: unknown, initial: unknown): { readonly current: unknown } {
  const get = getterOf(given, each => toSource('useLatest', each))
  const [track, notify] = signal()
  const follower = new EventFollower(notify)
  followInComponent(get, follower)
  return {
    get current() {
      track()
      return follower._read(get(), initial)
    },
  }
}

/**
 * Calls back with each value, until the component is destroyed. The emitter's error goes to `<svelte:boundary>`.
 *
 * @example
 * const useToasts = (saved: Emitter<string>) => useEmitter(saved, name => console.log(`Saved ${name}`))
 */
export function useEmitter<T>(emitter: OrGetter<Emitter<T>>, callback: (value: T) => void): void {
  const get = getterOf(emitter, each => toSource('useEmitter', each))
  checkFunction('useEmitter', callback)
  const [track, notify] = signal()
  const follower = new EventFollower(notify, (value: T) => untrack(() => callback(value)))
  // An effect of the component, whose throw thus reaches its boundary.
  const check = toStore(() => (track(), follower._check()))
  onDestroy(check.subscribe(() => {}))
  followInComponent(get, follower)
}
