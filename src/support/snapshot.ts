// A record of what some data holds now, by which a change that is made in place can later be found and undone.
import { tagOf } from './plain'

type Entries = [key: unknown, value: unknown][]

/** The entries of each array, object, map, set and date that can be reached from a value. */
export type Snapshot = Map<unknown, Entries>

function entriesOf(value: unknown): Entries | undefined {
  const tag = typeof value === 'object' && tagOf(value)
  if (tag === 'Date') return [['time', Number(value)]]
  if (tag === 'Map' || tag === 'Set') return [...(value as Map<unknown, unknown>).entries()]
  if (tag !== 'Object' && tag !== 'Array') return
  // By descriptor, so that no getter runs.
  return Reflect.ownKeys(value as object).map(key => [
    key,
    Object.getOwnPropertyDescriptor(value, key)!.value,
  ])
}

export function takeSnapshot(root: unknown): Snapshot {
  const snapshot: Snapshot = new Map()
  const found = new Set([root])
  for (const value of found) {
    const entries = entriesOf(value)
    if (entries) snapshot.set(value, entries)
    for (const [, part] of entries ?? []) if (typeof part === 'object') found.add(part)
  }
  return snapshot
}

/** The objects of a snapshot that no longer hold what they held. */
export function changedIn(snapshot: Snapshot): unknown[] {
  const differ = (old: Entries, now: Entries) =>
    old.length !== now.length ||
    now.some(([key, part], at) => !Object.is(key, old[at]![0]) || !Object.is(part, old[at]![1]))
  return [...snapshot.keys()].filter(value => differ(snapshot.get(value)!, entriesOf(value)!))
}

/** Those of some objects that are in a snapshot, with all that lead to them there. */
function withHolders(objects: unknown[], snapshot: Snapshot): Set<unknown> {
  const found = new Set(objects.filter(value => snapshot.has(value)))
  const holders = new Map(Array.from(snapshot.keys(), value => [value, [] as unknown[]]))
  for (const [value, entries] of snapshot) for (const [, part] of entries) holders.get(part)?.push(value)
  for (const value of found) for (const holder of holders.get(value)!) found.add(holder)
  return found
}

/** Makes `target` hold exactly these entries. `like` says which of its properties are getters, or hidden. */
export function fill(target: object, entries: Entries, like: object = target): void {
  const tag = tagOf(target)
  if (tag === 'Date') return void (target as Date).setTime(entries[0]![1] as number)
  if (tag === 'Map' || tag === 'Set') {
    ;(target as Set<unknown>).clear()
    for (const [key, part] of entries)
      if (tag === 'Map') (target as Map<unknown, unknown>).set(key, part)
      else (target as Set<unknown>).add(part)
    return
  }
  const properties = (entries as [PropertyKey, unknown][]).map(([key, value]) => {
    const known = Object.getOwnPropertyDescriptor(like, key) ?? {
      writable: true,
      enumerable: true,
      configurable: true,
    }
    return [key, known.get || known.set ? known : { ...known, value }] as const
  })
  for (const key of Reflect.ownKeys(target)) Reflect.deleteProperty(target, key)
  for (const [key, property] of properties) Reflect.defineProperty(target, key, property)
}

function emptyLike(value: object): object {
  const tag = tagOf(value)
  const empty =
    tag === 'Date'
      ? new Date()
      : tag === 'Map'
        ? new Map()
        : tag === 'Set'
          ? new Set()
          : tag === 'Array'
            ? []
            : {}
  return Object.setPrototypeOf(empty, Object.getPrototypeOf(value))
}

/** Returns `root` as the snapshot has it, with copies in place of the `changed` objects and the paths to them. */
export function rebuild(root: unknown, snapshot: Snapshot, changed: unknown[]): unknown {
  const copies = new Map(
    Array.from(withHolders(changed, snapshot), value => [value, emptyLike(value as object)]),
  )
  const copyOf = (value: unknown) => copies.get(value) ?? value
  for (const [value, copy] of copies)
    fill(
      copy,
      snapshot.get(value)!.map(([key, part]) => [copyOf(key), copyOf(part)]),
      value as object,
    )
  return copyOf(root)
}
