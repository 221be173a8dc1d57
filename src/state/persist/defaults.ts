import { changedIn, rebuild, type Snapshot, takeSnapshot } from '../../support/snapshot'

/** By the default, so that a later `persist` of the same state knows what that was at first. */
const snapshots = /* @__PURE__ */ new WeakMap<object, Snapshot>()

/**
 * Returns what gives a state's default as it is now. A state that is changed in place changes its initial value
 * too, and the next user would get the last one's data. From then on, each call gives fresh copies of the changed parts.
 */
export function keepDefault(initial: unknown): () => unknown {
  if (typeof initial !== 'object' || !initial) return () => initial
  const snapshot = snapshots.get(initial) ?? takeSnapshot(initial)
  snapshots.set(initial, snapshot)
  return () => rebuild(initial, snapshot, changedIn(snapshot))
}
