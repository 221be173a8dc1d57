import { open } from '../emitter/subscribe'
import { Sink, Step } from '../kernel/delivery/shapes'
import { close } from '../kernel/delivery/sink'
import { inEvent } from '../kernel/delivery/turn'
import { building } from '../kernel/runs/owner'
import type { State } from '../state/resource/entry'
import { toResource } from '../state/resource/resource'
import type { Resource } from '../state/resource/types'

/**
 * Returns a promise of an entry's or a resource's value, which it loads unless that is fresh. The promise may
 * be ignored, also if it fails.
 *
 * @example
 * const user = query(async (id: number) => `user ${id}`)
 * console.log(await preload(user(1))) // logs user 1
 */
export function preload<T>(resource: Resource<T>): Promise<T> {
  const node = toResource('preload', resource)
  const sink = new Sink(Step.Call)
  const promise = new Promise<T>((resolve, reject) => {
    sink._onEnd = ending => reject(ending._error)
    sink._callback = given => {
      const state = given as State
      if (state.status === 'loading') return
      close(sink)
      if (state.status === 'ready') resolve(state.value as T)
      else reject(state.error)
    }
  })
  promise.catch(() => {})
  inEvent(() => {
    node._current()?._want()
    // With no owner, so that it also loads while a component is being built.
    building(undefined, () => open(node, sink))
  })
  return promise
}
