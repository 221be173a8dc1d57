import { type Hub, Relay } from '../../kernel/delivery/hub'
import { StreamHub } from '../../kernel/delivery/streamHub'

/**
 * Gives a prototype other methods, and returns what puts the originals back. `make` gets those. They
 * come as an object, and never by name, since the build shortens the names.
 */
export function patch<T extends object>(
  prototype: T,
  make: (originals: T) => Partial<T> & ThisType<T>,
): () => void {
  const originals = Object.create(
    Object.getPrototypeOf(prototype),
    Object.getOwnPropertyDescriptors(prototype),
  ) as T
  const methods = make(originals)
  Object.assign(prototype, methods)
  return () => {
    for (const key of Object.keys(methods) as (keyof T)[]) prototype[key] = originals[key]
  }
}

/** Runs `before` ahead of each store of any hub. */
export const patchStores = (before: (hub: Hub, value: unknown) => void): (() => void)[] =>
  [Relay.prototype, StreamHub.prototype].map((prototype: Hub) =>
    patch(prototype, original => ({
      _store(value) {
        before(this, value)
        return original._store.call(this, value)
      },
    })),
  )
