import type { Hub } from '../kernel/delivery/hub'

/** Called before a value is stored. What it returns is called after that. */
export type WriteWatcher = () => () => void

const watchers = /* @__PURE__ */ new WeakMap<Hub, Set<WriteWatcher>>()

/** Those who hear of each write to a stream as it is made. A delivery may come much later. */
export function writeWatchersOf(hub: Hub): Set<WriteWatcher> {
  const known = watchers.get(hub)
  if (known) return known
  const all = new Set<WriteWatcher>()
  watchers.set(hub, all)
  hub._store = value => {
    const afterwards = Array.from(all, watcher => watcher())
    const version = (Object.getPrototypeOf(hub) as Hub)._store.call(hub, value)
    for (const next of afterwards) next()
    return version
  }
  return all
}
