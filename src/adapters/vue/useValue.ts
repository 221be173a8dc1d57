import { customRef, type Ref } from 'vue'
import { publish } from '../../emitter/stream'
import type { Stateful, StatefulStream } from '../../emitter/types'
import { toStateful } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { StateFollower } from '../shared/followers'
import { currentOf, follow, type Given } from './following'

/**
 * Reads a stateful emitter as a shallow ref. For a stateful stream the ref is writable, so `v-model` works; bind a
 * field through `focus`. A getter or a ref of an emitter is followed. An error is thrown where the value is read.
 *
 * @example
 * const form = statefulStream({ name: '' })
 * const name = useValue(focus(form, 'name'))
 * name.value = 'Tea'
 * console.log(getValue(form)) // logs {"name":"Tea"}
 */
export function useValue<T>(stream: Given<StatefulStream<T>>): Ref<T>
export function useValue<T>(stateful: Given<Stateful<T>>): Readonly<Ref<T>>
export function useValue(given: unknown): Ref<unknown> {
  const hub = currentOf(given, each => toStateful('useValue', each) as Hub)
  return customRef((track, trigger) => {
    const follower = new StateFollower(trigger)
    follow(hub, each => follower._follow(each))
    return {
      get() {
        track()
        return follower._read(hub.value)
      },
      set: value => publish(hub.value as never, value),
    }
  })
}
