// Web Locks, as promises of a release function. Where there are none, the locks are those of this page alone.
import type { Storage } from '../../state/persist/options'

/** Resolves when the lock is free again. */
export type Release = () => Promise<unknown>

export interface Locks {
  /** With a signal it waits for the lock until that aborts. With none it takes the lock only if it is free. */
  (name: string, signal?: AbortSignal): Promise<Release | undefined>
}

/** For each storage, the locks that are held, each with a promise of its release. */
const heldInPage = /* @__PURE__ */ new WeakMap<Storage, Map<string, Promise<void>>>()

function pageLocks(storage: Storage): Locks {
  const held = heldInPage.get(storage) ?? new Map<string, Promise<void>>()
  heldInPage.set(storage, held)
  return async (name, signal) => {
    while (held.has(name) && signal && !signal.aborted) await held.get(name)
    if (held.has(name) || signal?.aborted) return
    let onRelease!: () => void
    held.set(name, new Promise(resolve => (onRelease = resolve)))
    return async () => {
      held.delete(name)
      onRelease()
    }
  }
}

export function locksFor(storage: Storage, isShared: boolean): Locks {
  const manager = isShared ? (globalThis.navigator as Navigator | undefined)?.locks : undefined
  const inPage = pageLocks(storage)
  if (!manager) return inPage
  return (name, signal) =>
    new Promise(resolve => {
      const hold = (lock: unknown) =>
        lock ? new Promise<void>(letGo => resolve(() => (letGo(), over))) : resolve(undefined)
      const over: Promise<unknown> = manager
        .request(`brooklet ${name}`, signal ? { signal } : { ifAvailable: true }, hold)
        // A sandboxed frame has the API, and refuses every request.
        .catch(() => resolve(signal?.aborted ? undefined : inPage(name, signal)))
    })
}
