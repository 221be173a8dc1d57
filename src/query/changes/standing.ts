// A change to a whole query, or to a plain resource, stands until its save is over: it also goes to the entries
// that come into use meanwhile.
import type { Entry } from '../../state/resource/entry'
import type { InputResource } from '../../state/resource/inputResource'
import type { QueryCache } from '../cache/cache'
import type { Test } from '../cache/targets'

export type Owner = QueryCache | InputResource

export interface StandingChange {
  _addTo(entry: Entry): void
  /** From now on, entries whose keys pass the test are only refreshed afterwards. */
  _forget(test: Test): void
}

interface Standing {
  /** The standing changes, in the order of the calls. */
  readonly _changes: Set<StandingChange>
  /** Whether any such change has been saved. Data that a server prepared earlier may then be out of date. */
  _wasSaved: boolean
}

const standing = /* @__PURE__ */ new WeakMap<object, Standing>()

export function addStanding(owner: Owner, change: StandingChange): void {
  if (!standing.has(owner)) {
    const changes = new Set<StandingChange>()
    standing.set(owner, { _changes: changes, _wasSaved: false })
    owner._onEntry = (entry: Entry) => changes.forEach(each => each._addTo(entry))
  }
  standing.get(owner)!._changes.add(change)
}

export function removeStanding(owner: Owner, change: StandingChange, isSaved: boolean): void {
  const known = standing.get(owner)!
  known._changes.delete(change)
  known._wasSaved ||= isSaved
}

export function forgetStanding(owner: Owner, test: Test = () => true): void {
  for (const change of standing.get(owner)?._changes ?? []) change._forget(test)
}

export const wasEdited = (owner: object): boolean => !!standing.get(owner)?._wasSaved
