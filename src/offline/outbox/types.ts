import type { Stateful } from '../../emitter/types'
import type { PendingCall, SomeMutation } from '../../query/changes/types'
import type { Persistence, StorageOptions } from '../../state/persist/options'
import type { RetryOptions } from '../../transformers/retry'

/**
 * The options of `outbox`.
 *
 * @example
 * const options: OutboxOptions = { version: 1, migrate: ({ name, input }) => ({ name, input: { text: input } }) }
 */
export interface OutboxOptions extends StorageOptions {
  /**
   * Which failures are tried again, after how long, and how often. By default: a `TypeError`, a `TimeoutError`, and a
   * `status` of 401, 408, 429 or 500 and up; after 1 s, doubling to 30 s; without end.
   */
  retry?: Pick<RetryOptions, 'when' | 'delay' | 'count'> | undefined
  /** Makes today's call of one that was stored under an older version. */
  migrate?:
    | ((call: { name: string; input: unknown }, version: number) => { name: string; input: unknown })
    | undefined
}

/**
 * A call that was refused, or that this release cannot send. It stays stored until it is retried or discarded.
 *
 * @example
 * const describe = (call: FailedCall) => `${call.name} failed: ${String(call.error)}`
 */
export interface FailedCall {
  readonly id: string
  /** An earlier release may have stored a name or an input that this one does not know. */
  readonly name: string
  readonly input: unknown
  /** After a reload it has only its `name`, `message` and `status`. */
  readonly error: unknown
  /** Shows and queues the call again, as the newest. */
  readonly retry: () => void
  readonly discard: () => void
}

/** A pending call of any mutation in a record, told apart by its `name`. */
type NamedCall<Mutations> = {
  [Name in keyof Mutations & string]: Mutations[Name] extends SomeMutation<infer Input>
    ? PendingCall<Input> & { readonly name: Name }
    : never
}[keyof Mutations & string]

/**
 * What `outbox` returns: the function that stops it, with `loaded`, `clear` and two lists.
 *
 * @example
 * const isBusy = (box: Outbox) => getValue(box.pending).length > 0
 */
export type Outbox<Mutations = Record<string, SomeMutation>> = Persistence & {
  /** The calls that this tab is to send, oldest first. */
  readonly pending: Stateful<readonly NamedCall<Mutations>[]>
  readonly failed: Stateful<readonly FailedCall[]>
}
