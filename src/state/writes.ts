import type { StreamHub } from '../kernel/delivery/streamHub'

/** Called before a value is stored. What it returns is called after that. */
export type WriteWatcher = () => () => void

const watchers = /* @__PURE__ */ new WeakMap<StreamHub, Set<WriteWatcher>>()

/** Tells a watcher of each write to a stream as it is made, though its delivery may come much later. Returns what ends that. */
export function watchWrites(stream: StreamHub, watcher: WriteWatcher): () => void {
  const all = watchers.get(stream) ?? new Set()
  watchers.set(stream, all.add(watcher))
  stream._aroundStore ??= () => {
    const afterwards = Array.from(all, each => each())
    return () => afterwards.forEach(next => next())
  }
  return () => void all.delete(watcher)
}
