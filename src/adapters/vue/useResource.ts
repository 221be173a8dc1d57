import { customRef, onScopeDispose, type Ref } from 'vue'
import { reject } from '../../kernel/delivery/checks'
import type { Entry } from '../../state/resource/entry'
import type { State } from '../../state/resource/group'
import type { InputResource } from '../../state/resource/inputResource'
import { type ResourceNode, toResource } from '../../state/resource/resource'
import type { Resource } from '../../state/resource/types'
import { StateFollower } from '../shared/followers'
import { isShowable } from '../shared/showable'
import { currentOf, follow, type Given, isOnServer, signal } from './following'

const entryOf = (node: ResourceNode) => (node as InputResource)._chosen?.() ?? (node as Entry)

/**
 * Waits for a resource or a query's entry to have a value, and resolves with a shallow ref of that. Await it in
 * `setup`, under `Suspense`; a server waits for it too. While another entry loads, the ref keeps the last value.
 * A failure rejects the promise, or later is thrown where the ref is read. That of a refresh is not.
 *
 * @example
 * const user = resource(statefulStream(1), async id => `user ${id}`)
 * console.log((await useResource(user)).value) // logs user 1
 */
export function useResource<T>(resource: Given<Resource<T>>): Promise<Readonly<Ref<T>>> {
  const node = currentOf(resource, each => toResource('useResource', each))
  const [track, notify] = signal()
  /** The last resource that had a value. It is read and not copied, so that `forget` takes that value away too. */
  let shown: ResourceNode | undefined
  /** Set while that is an earlier one, which stays subscribed to until the current one has a value. */
  let stopShown: (() => void) | undefined
  const releaseShown = () => (stopShown = void stopShown?.())
  const read = () => {
    const current = node.value
    const state = follower._read(current) as State
    if (state.status === 'failed' && !isShowable(entryOf(current))) throw state.error
    if ('value' in state) shown = current
    return (shown?._read() as State | undefined)?.value as T
  }
  const value = customRef(() => ({
    get: () => (track(), read()),
    set: written => reject('useResource', 'no write to its ref', written),
  })) as Ref<T>

  let onChange!: () => void
  const loaded = new Promise<Ref<T>>((resolve, fail) => {
    onChange = () => {
      notify()
      try {
        read()
        if (!isShowable(entryOf(node.value))) return
        releaseShown()
        resolve(value)
      } catch (error) {
        fail(error)
      }
    }
  })
  const follower = new StateFollower(onChange)
  const subscribe = (current: ResourceNode) => {
    if (shown && shown !== current) stopShown ??= new StateFollower(notify)._follow(shown)
    const stop = follower._follow(current)
    onChange()
    return stop
  }
  onScopeDispose(releaseShown, true)
  if (!isOnServer()) follow(node, subscribe)
  else {
    const stop = subscribe(node.value)
    void loaded.then(stop, stop)
  }
  return loaded
}
