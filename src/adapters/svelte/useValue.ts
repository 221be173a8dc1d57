import { publish } from '../../emitter/stream'
import type { Stateful, StatefulStream } from '../../emitter/types'
import { toStateful } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { type OrGetter, StateFollower } from '../shared/followers'
import { follow, getterOf, signal } from './following'

/**
 * Reads a stateful emitter as an object with `current`, and subscribes while an effect or the template reads that.
 * For a stateful stream `current` is writable, so `bind:` works; bind a field through `focus`. A getter is followed.
 * An error is thrown where the value is read.
 *
 * @example
 * const form = statefulStream({ name: '' })
 * const name = useValue(focus(form, 'name'))
 * name.current = 'Tea'
 * console.log(getValue(form)) // logs {"name":"Tea"}
 */
export function useValue<T>(stream: OrGetter<StatefulStream<T>>): { current: T }
export function useValue<T>(stateful: OrGetter<Stateful<T>>): { readonly current: T }
export function useValue(given: unknown): { current: unknown } {
  const get = getterOf(given, each => toStateful('useValue', each) as Hub)
  let followed: Hub | undefined
  const [track, notify] = signal(() => {
    const stop = follow(get, hub => {
      notify()
      return follower._follow((followed = hub))
    })
    return () => (followed = void stop())
  })
  const follower = new StateFollower(notify)
  // The getter is up to date before the subscription is. But if it makes a new emitter each time, only that one runs.
  const hubNow = (hub = get()) => (followed && hub !== followed && hub !== get() ? followed : hub)
  return {
    get current() {
      track()
      return follower._read(hubNow())
    },
    set current(value) {
      publish(hubNow() as never, value)
    },
  }
}
