/** @module brooklet/offline */
export { persistQueries, type PersistQueriesOptions } from './cache/persistQueries'
export { outbox } from './outbox/outbox'
export type { FailedCall, Outbox, OutboxOptions } from './outbox/types'
