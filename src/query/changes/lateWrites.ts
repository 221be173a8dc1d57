// A save that began before a logout may end after it, and then write the last user's answer into the cache.
// So when a save that has outlived a `forget` of its target ends, what was written meanwhile is undone.
import type { Entry } from '../../state/resource/entry'
import { On } from '../../state/resource/events'
import type { Group } from '../../state/resource/group'
import { tick } from '../../support/ticks'
import type { Test } from '../cache/targets'

interface Forgetting {
  readonly _at: number
  readonly _test: Test | undefined
}

/** How many `forget`s with different tests a query remembers. Beyond that, the oldest counts as one of all keys. */
const MOST_FORGETTINGS = 8

const forgettings = /* @__PURE__ */ new WeakMap<Entry | Group, Forgetting[]>()

export function noteForgotten(target: Entry | Group, at: number, test?: Test): void {
  const known = [...((test && forgettings.get(target)) || []), { _at: at, _test: test }]
  if (known.length > MOST_FORGETTINGS) known.splice(0, 2, { _at: known[1]!._at, _test: undefined })
  forgettings.set(target, known)
}

/** The tick of the entry's last `forget`, or 0 if there was none after the tick `since`. */
function forgottenAfter(entry: Entry, since: number): number {
  const all = [...(forgettings.get(entry) ?? []), ...(forgettings.get(entry._group) ?? [])]
  const relevant = all.filter(({ _at: at, _test: test }) => at > since && (!test || test(entry._key)))
  return Math.max(0, ...relevant.map(each => each._at))
}

interface Write {
  readonly _at: number
  readonly _isPrime: boolean
}

/** The saves that have outlived a `forget`, each with the last write to each entry since. */
const outlived = /* @__PURE__ */ new Map<object, Map<Entry, Write>>()

export function watchWrites(save: object): void {
  if (!outlived.has(save)) outlived.set(save, new Map())
}

export function noteWrite(entry: Entry, isPrime: boolean): void {
  for (const writes of outlived.values())
    if (isPrime || !writes.get(entry)?._isPrime) writes.set(entry, { _at: tick(), _isPrime: isPrime })
}

/** Forgets again what was primed. A patch may as well have been the next user's push, so that only refreshes. */
export function undoLateWrites(save: object, startedAt: number): void {
  const writes = outlived.get(save)
  outlived.delete(save)
  for (const [entry, write] of writes ?? []) {
    const until = forgottenAfter(entry, startedAt)
    if (!until || until > write._at) continue
    if (write._isPrime) entry._handle({ _type: On.Forgotten, _until: until, _reason: 'forget' })
    else entry._handle({ _type: On.Expired, _isRefresh: true, _reason: 'forget' })
  }
}
