import type { Signal, Stateful } from '../../emitter/types'
import type { Resource } from '../../state/resource/types'
import type { Query, SomeQuery } from '../cache/types'

/**
 * The second argument of a mutation's `send`.
 *
 * @example
 * const send = (text: string, { id, signal }: SendContext) =>
 *   fetch('/notes', { method: 'POST', body: text, headers: { 'Idempotency-Key': id }, signal })
 */
export interface SendContext {
  /** An id that no other call has, in any tab or visit. It stays the same through every attempt. */
  readonly id: string
  /** Aborts when the call is discarded. */
  readonly signal: Signal
}

/**
 * The second argument of a mutation's `optimistic`. It shows `change(value)` on a target until the call has
 * failed, or the target has refreshed after it. With no function, the target only refreshes afterwards.
 *
 * @example
 * const likes = query(async (post: string) => 1)
 * const addLike = (post: string, change: ChangeTarget) => change(likes(post), count => count + 1)
 */
export interface ChangeTarget {
  <T>(target: Resource<T>, change?: NoInfer<(value: T) => T>): void
  <Key, T>(target: Query<Key, T>, change?: NoInfer<(value: T, key: Key) => T>): void
  (target: SomeQuery): void
}

/**
 * The options of `mutation`.
 *
 * @example
 * const likes = query(async (post: string) => 1)
 * const options: MutationOptions<string> = { optimistic: (post, change) => change(likes(post), n => n + 1) }
 */
export interface MutationOptions<Input> {
  /** Says what a call changes, by calling `change` for each target. It must do so before it returns. */
  optimistic?: ((input: Input, change: ChangeTarget, call: { readonly id: string }) => void) | undefined
}

/**
 * A call of a mutation that is not over.
 *
 * @example
 * const describe = (call: PendingCall<string>) => `${call.input} is ${call.status}`
 */
export interface PendingCall<Input> {
  readonly id: string
  readonly input: Input
  /** A call waits only in an outbox. */
  readonly status: 'waiting' | 'sending'
  /** The error of the call's last attempt, while the call waits to be sent again. */
  readonly error?: unknown
  /** Takes back the call's changes, aborts its `signal`, and rejects its promise. */
  readonly discard: () => void
}

declare const sends: unique symbol

/** A mutation of whatever types. */
export interface SomeMutation<out Input = unknown> {
  /** @hidden */
  readonly [sends]: Input
}

/**
 * What `mutation` returns: a function from an input to a promise of the outcome.
 *
 * @example
 * const save: Mutation<string, number> = mutation(async (text: string) => text.length)
 */
export interface Mutation<in out Input, out Outcome> extends SomeMutation<Input> {
  (
    ...input: undefined extends Input ? [input?: Input] : [input: Input]
  ): Promise<Outcome> & Pick<PendingCall<Input>, 'id' | 'discard'>
  /** The calls that are not over, oldest first. */
  readonly pending: Stateful<readonly PendingCall<Input>[]>
}
