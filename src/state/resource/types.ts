import type { Emitter, Stateful } from '../../emitter/types'

/**
 * What a resource holds. While it is loading or has failed, `value` is the last good one, if any.
 *
 * @example
 * const describe = (state: ResourceState<string>) => (state.status === 'ready' ? state.value : state.status)
 */
export type ResourceState<T> =
  | { readonly status: 'loading'; readonly value?: T }
  | { readonly status: 'ready'; readonly value: T }
  | { readonly status: 'failed'; readonly error: unknown; readonly value?: T }

declare const loads: unique symbol

/**
 * A stateful value that loads: what `resource` makes, and a query's entry for one key.
 *
 * @example
 * const greeting: Resource<string> = resource(statefulStream('en'), async language => `hello in ${language}`)
 */
export interface Resource<out T> extends Stateful<ResourceState<T>> {
  /** @hidden */
  readonly [loads]: true
}

/** What a load may return. */
export type Loadable = Emitter<unknown> | PromiseLike<unknown>

/** The values that come of it. */
export type Loaded<Result> = Result extends Emitter<infer T> ? T : Awaited<Result>
