export interface Weak<T> {
  deref(): T | undefined
}

/** Where the host has no `WeakRef`, as in older Hermes, the object is simply kept. */
export const weak = <T extends object>(target: T): Weak<T> =>
  globalThis.WeakRef ? new WeakRef(target) : { deref: () => target }

export type Timer = ReturnType<typeof setTimeout>

/** A timer that only tidies up: it keeps neither a Node process running, nor its target in memory. */
export function tidyLater<T extends object>(target: T, ms: number, tidy: (target: T) => void): Timer {
  const held = weak(target)
  const timer = setTimeout(() => {
    const alive = held.deref()
    if (alive) tidy(alive)
  }, ms)
  ;(timer as { unref?(): void }).unref?.()
  return timer
}
