// This entry is not compiled, and so has no runes. `toStore` gives it an effect, and `createSubscriber` a signal.
import { untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
import { toStore } from 'svelte/store'

/** A function that returns the current emitter. `check` refuses a wrong one at once. */
export function getterOf<E>(given: unknown, check: (emitter: unknown) => E): () => E {
  const get = () => check(typeof given === 'function' ? given() : given)
  untrack(get)
  return get
}

/** Subscribes to each emitter that the getter gives in turn. Returns what ends that. */
export function follow<E>(get: () => E, subscribe: (emitter: E) => () => void): () => void {
  let current: E | undefined
  let stopCurrent: (() => void) | undefined
  const stop = toStore(get).subscribe(emitter => {
    if (emitter === current) return
    stopCurrent?.()
    current = emitter
    stopCurrent = untrack(() => subscribe(emitter))
  })
  return () => {
    stop()
    stopCurrent?.()
  }
}

/** `track` makes the running effect depend on `notify`. `start` runs while any effect does, and never on a server. */
export function signal(start?: () => () => void): [track: () => void, notify: () => void] {
  let update: (() => void) | undefined
  const track = createSubscriber(onChange => {
    // The effect that starts it is about to read, and so needs no notice of what happens meanwhile.
    const stop = start?.()
    update = onChange
    return () => (update = void stop?.())
  })
  // Svelte forbids a change of state while a template is being read, unless it is untracked.
  return [track, () => update && untrack(update)]
}
