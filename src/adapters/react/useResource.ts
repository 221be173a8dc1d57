import { useSyncExternalStore, useMemo } from 'react'
import { open } from '../../emitter/subscribe'
import type { Resource, ResourceState } from '../../index'
import type { Hub } from '../../kernel/hub'
import { building } from '../../kernel/owner'
import { toResource } from '../../state/resource'
import { hookSink } from './hookSink'
import { storeOf } from './useValue'

/** How long a loaded resource stays watched for the commit of the render that waited for it. */
const GRACE_MS = 1000

/** After so many resources that were each waited for and then never read, the next would be no different. */
const ABANDONED_LIMIT = 3

/** What a suspended render waits for. A render that has no commit cannot subscribe, so this watches for it. */
const waits = /* @__PURE__ */ new WeakMap<Hub, { _promise?: Promise<void> | undefined; _release(): void }>()

/** By the text of its load function: how many resources in a row have been answered and not read again. */
const abandoned = /* @__PURE__ */ new Map<string, number>()

/** Keeps a Node process from waiting for a timer that only tidies up. */
const later = (action: () => void) => (setTimeout(action, GRACE_MS) as { unref?(): void }).unref?.()

function waitFor(resource: Hub, load: string): Promise<void> | undefined {
  const known = waits.get(resource)
  if (known?._promise) return known._promise
  const generation = (abandoned.get(load) ?? 0) + 1
  if (generation > ABANDONED_LIMIT) {
    throw new Error(
      'useResource: each render makes a new resource, since React keeps nothing of a component that suspends as it mounts. Make it outside the Suspense boundary',
    )
  }
  let resolve!: () => void
  const wait = {
    _promise: new Promise<void>(settle => (resolve = settle)) as Promise<void> | undefined,
    _release() {},
  }
  const onAnswer = () => {
    if (!wait._promise) return
    wait._promise = undefined
    abandoned.set(load, generation)
    later(() => {
      if (abandoned.get(load) === generation) abandoned.delete(load)
      wait._release()
    })
    resolve()
  }
  const sink = hookSink(
    state => (state as ResourceState<unknown>).status !== 'loading' && onAnswer(),
    onAnswer,
  )
  waits.set(resource, wait)
  wait._release = building(undefined, () => open(resource, sink))
  known?._release()
  return wait._promise
}

/**
 * Reads the value of a resource. It suspends until there is one for the current input, and throws a
 * failure to the error boundary. Make the resource outside the Suspense boundary that waits for it.
 *
 * @example
 * const id = statefulStream(1)
 * const user = resource(id, async id => `user ${id}`)
 * const Name = () => <b>{useResource(user)}</b>
 */
export function useResource<T>(resource: Resource<T>): T {
  const parts = toResource('useResource', resource)
  const [hub, load] = [parts._shown as unknown as Hub, String(parts._load)]
  const store = useMemo(() => {
    const store = storeOf(hub, () => false)
    return {
      subscribe(notify: () => void) {
        const unsubscribe = store.subscribe(notify)
        if (!waits.get(hub)?._promise) waits.get(hub)?._release()
        return unsubscribe
      },
      read() {
        if (store.failure) throw store.failure.error
        return hub._read() as ResourceState<T>
      },
    }
  }, [hub])
  // Before the hook reads it, since a load may answer at once.
  const promise = store.read().status === 'loading' ? waitFor(hub, load) : undefined
  if (promise) throw promise
  if (waits.has(hub)) abandoned.delete(load)
  const state = useSyncExternalStore(store.subscribe, store.read, store.read)
  if (state.status === 'failed') throw state.error
  return state.value as T
}
