import { computed, customRef, getCurrentInstance, onMounted, type Ref, shallowRef, watch } from 'vue'
import type { Emitter } from '../../emitter/types'
import { checkFunction, reject, toSource } from '../../kernel/delivery/checks'
import { EventFollower } from '../shared/followers'
import { currentOf, follow, type Given, signal } from './following'

/**
 * Reads the latest value of any emitter as a shallow ref, and `initial` until it has sent one. For state, prefer
 * `useValue`.
 *
 * @example
 * const names = stream<string>()
 * const name = useLatest(names, 'nobody')
 * publish(names, 'member')
 * console.log(name.value) // logs member
 */
export function useLatest<T>(emitter: Given<Emitter<T>>, initial: NoInfer<T>): Readonly<Ref<T>>
/** The initial value may be of another type. */
export function useLatest<T, Initial>(
  emitter: Given<Emitter<T>>,
  initial: Initial,
): Readonly<Ref<T | Initial>>
export function useLatest(given: unknown, initial: unknown): Readonly<Ref<unknown>> {
  const source = currentOf(given, each => toSource('useLatest', each))
  const [track, notify] = signal()
  const follower = new EventFollower(notify)
  // A component that hydrates has its element already. It must first render what the server did, with no subscription.
  const isHydrating = shallowRef(!!getCurrentInstance()?.vnode.el)
  if (isHydrating.value) onMounted(() => (isHydrating.value = false))
  follow(
    computed(() => (isHydrating.value ? undefined : source.value)),
    each => (each ? follower._follow(each) : () => {}),
  )
  return customRef(() => ({
    get() {
      track()
      return follower._read(source.value, initial)
    },
    set: value => reject('useLatest', 'no write to its ref', value),
  }))
}

/**
 * Calls back with each value, until the component or scope ends. The emitter's error goes to `onErrorCaptured`.
 *
 * @example
 * const saved = stream<string>()
 * useEmitter(saved, name => console.log(`Saved ${name}`))
 * publish(saved, 'draft') // logs Saved draft
 */
export function useEmitter<T>(emitter: Given<Emitter<T>>, callback: (value: T) => void): void {
  const source = currentOf(emitter, each => toSource('useEmitter', each))
  checkFunction('useEmitter', callback)
  const [track, notify] = signal()
  const follower = new EventFollower(notify, callback)
  const failure = () => (track(), follower._failure)
  watch(failure, () => follower._check())
  follow(source, each => follower._follow(each))
}
