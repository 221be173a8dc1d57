import type { Builder } from '../../kernel/delivery/shapes'
import type { Projection } from '../../pipe/inner'
import type { ResourceState } from './types'

export type State = ResourceState<unknown>
export type Load = Projection<unknown, unknown>

/** One object for all entries, by which `useValue` can tell that a resource has started over. */
export const IDLE: State = { status: 'loading' }

/** What the entries of one query, or of one plain resource, have in common. */
export interface Group {
  readonly _load: Load
  /** When the query or resource was made, and in whose build. By these `useResource` detects a render loop. */
  readonly _madeAt: number
  readonly _madeBy: Builder | undefined
}

/** The optimistic changes over an entry's value, as the entry sees them: see query/changes/layers.ts. */
export interface Overlay {
  /** The entry's value with all changes applied. */
  _shown(): unknown
  /** Whether a pending save keeps the entry from loading. */
  _isBlocking(): boolean
  /** Says, once, that the saves are over and the entry is to refresh. */
  _takeRefresh(isFirstLoadOut: boolean): boolean
  /**
   * Puts the changes on a new server value, less those that were saved or patched before the tick `since`.
   * Returns that value with its patches.
   */
  _rebase(value: unknown, since: number, isAnswer?: boolean): unknown
  /** Removes the changes that were made up to the tick `until`. */
  _forget(until: number): void
}
