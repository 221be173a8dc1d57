// The optimistic changes of an entry, and why an entry has changed, in words.
import type { Call } from '../../query/changes/call'
import { type Layer, layersIfAny } from '../../query/changes/layers'
import type { Entry } from '../../state/resource/entry'
import { type EntryEvent, On } from '../../state/resource/events'
import type { Namer } from './targets'

/** One optimistic change that an entry shows. */
export interface ShownChange {
  /** The name of its mutation, or else `'call'` or `'optimistic'`. */
  readonly name: string
  /** Left out for `optimistic`, which has none. */
  readonly input?: unknown
  readonly status: 'waiting' | 'sending' | 'saved'
}

export interface Changes {
  /** Oldest first. Left out if there are none. */
  readonly changes?: readonly ShownChange[]
  /** The value beneath those changes. */
  readonly serverValue?: unknown
}

function describe({ _save: save, _savedAt: savedAt }: Layer, nameOf: Namer): ShownChange {
  const call = save as Call
  const status = savedAt < Infinity ? 'saved' : call._isSending ? 'sending' : 'waiting'
  return call._isWork
    ? { name: 'optimistic', status }
    : { name: nameOf(call._definition) ?? 'call', input: call._input, status }
}

export function changesOn(entry: Entry, nameOf: Namer): Changes {
  const layers = layersIfAny(entry)
  const shown = layers
    ? [...layers._folded, ...layers._open].filter(layer => layer._save && layer._change)
    : []
  if (!shown.length) return {}
  return {
    changes: shown.map(layer => describe(layer, nameOf)),
    ...(entry._hasValue() && { serverValue: entry._loaded }),
  }
}

const byReason: Record<string, string> = {
  call: "a mutation's call",
  optimistic: 'a change of optimistic',
  rollback: 'the rollback of a change',
  patch: 'a patch',
  restore: 'a restore from the storage',
}

/** What has asked for each entry's latest load. */
const askers = /* @__PURE__ */ new WeakMap<Entry, string>()

function askerIn({ _type: type, _reason: reason }: EntryEvent): string | undefined {
  if (type === On.Wanted) return reason ?? 'a new subscriber'
  if (type === On.Changed) return reason === 'rollback' ? 'a failed save' : 'a save'
  return type === On.Expired || type === On.Forgotten || type === On.Paged ? reason : undefined
}

/** Call as an entry stores the state that an event has brought about. `wasLoading` is its status before. */
export function explain(entry: Entry, event: EntryEvent, wasLoading: boolean): string {
  const { _type: type, _reason: reason = '' } = event
  const load = () =>
    `${entry._hasValue() && reason !== 'loadMore' ? 'refresh' : 'load'} that ${askers.get(entry) ?? 'a subscriber'} asked for`
  if (type === On.Answered)
    return `the answer to the load that ${askers.get(entry) ?? 'a subscriber'} asked for`
  if (type === On.Ended) return `the failure of the ${load()}`
  if (type === On.Dropped) return 'keepFor, which has run out'
  if (type === On.Stopped || type === On.Left) return 'the last subscriber, who has left'
  if (type === On.Paged && wasLoading) return 'the answer to loadMore'
  const isNewLoad = !wasLoading && entry._isLoading() && type !== On.Forgotten
  if (isNewLoad && reason === 'rollback') return `${byReason.rollback}, and the refresh after it`
  return isNewLoad ? `a ${load()}` : (byReason[reason] ?? reason)
}

/** Call once an event has changed an entry. `wasDue` says whether a load was due or out before it. */
export function noteAsker(entry: Entry, event: EntryEvent, wasDue: boolean): void {
  const isAsking = event._type === On.Expired || event._type === On.Forgotten || !wasDue || !askers.has(entry)
  const asker = isAsking && (entry._isDue || entry._isLoading()) && askerIn(event)
  if (asker) askers.set(entry, asker)
}
