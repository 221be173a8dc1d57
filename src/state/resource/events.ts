// All that can happen to an entry. `Entry._handle` takes one of these, and makes the next state.
import type { Ending } from '../../kernel/delivery/shapes'
import type { Request } from './request'

export const enum On {
  /** Somebody needs the value: the first subscriber, or `preload`. */
  Wanted,
  /** The last subscriber has left. A load goes on until `Stopped`, a timer turn later. */
  Left,
  Stopped,
  /** The value is out of date, and so is a load in flight. */
  Expired,
  Started,
  Answered,
  Ended,
  /** A value has come from `prime` or `hydrate`. */
  Primed,
  /** A value has come from a storage. */
  Restored,
  Patched,
  /** An optimistic change has been added, sent, saved or taken back. */
  Changed,
  /** A server has rendered the value, or its markup is being hydrated. */
  Rendered,
  Forgotten,
  /** Nothing has used the entry for `keepFor`. */
  Dropped,
  /** `loadMore` has asked for a page, or that page's request has started or ended. */
  Paged,
}

export type EntryEvent = {
  /** What brought the event about, as the inspector says it: `invalidate`, `rollback` and so on. */
  readonly _reason?: string
} & (
  | { readonly _type: On.Wanted | On.Left | On.Stopped | On.Dropped }
  | { readonly _type: On.Expired; readonly _isRefresh: boolean }
  | { readonly _type: On.Started; readonly _request: Request }
  | { readonly _type: On.Ended; readonly _ending: Ending }
  | { readonly _type: On.Answered | On.Patched | On.Rendered; readonly _value: unknown }
  | { readonly _type: On.Restored; readonly _value: unknown; readonly _age: number }
  | {
      readonly _type: On.Primed
      readonly _value: unknown
      /** The value is taken to contain the changes that were saved before this tick. */
      readonly _since: number
      /** Set if the value may lack what a refresh that is due would bring. */
      readonly _isPartial: boolean
      /** The server's time of the `dehydrate` that the value came from, if it did. */
      readonly _dehydratedAt?: number
    }
  | {
      readonly _type: On.Changed
      /** Set if `optimistic` has just added the change. */
      readonly _isNewWork?: boolean
    }
  | {
      readonly _type: On.Forgotten
      /** Changes that were made after this tick stay. */
      readonly _until: number
    }
  | { readonly _type: On.Paged; readonly _step: PageStep }
)

export type PageStep = 'asked' | Request | Ending | { readonly page: unknown }
