/** @module brooklet/query */
export { countLoads } from './cache/countLoads'
export { focusOrOnline } from './cache/focusOrOnline'
export { forget } from './cache/forget'
export { dehydrate, type Dehydrated, hydrate } from './cache/hydration'
export { invalidate } from './cache/invalidate'
export { preload } from './cache/preload'
export { prime } from './cache/prime'
export { query } from './cache/query'
export type { Query, QueryOptions } from './cache/types'
export { mutation } from './changes/mutation'
export { optimistic } from './changes/optimistic'
export { patch } from './changes/patch'
export type { ChangeTarget, Mutation, MutationOptions, PendingCall, SendContext } from './changes/types'
export {
  loadMore,
  type PagedQuery,
  pagedQuery,
  type PagedQueryOptions,
  type PagedResource,
} from './pages/pagedQuery'
