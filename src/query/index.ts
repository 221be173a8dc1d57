/** @module brooklet/query */
export { dehydrate, type Dehydrated, hydrate } from './hydration'
export { forget, invalidate } from './invalidate'
export { optimistic } from './optimistic'
export { preload } from './preload'
export { prime } from './prime'
export { query } from './query'
export type { Query, QueryOptions } from './types'
