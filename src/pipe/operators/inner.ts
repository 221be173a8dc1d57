import { fromPromise } from '../../emitter/sources/fromPromise'
import type { Emitter, Signal } from '../../emitter/types'
import { reject } from '../../kernel/checks'
import { close, type Sink } from '../../kernel/sink'
import { Source } from '../../kernel/source'

/**
 * The second argument of a projection.
 *
 * @example
 * const load = (url: string, { signal }: InnerContext) => fetch(url, { signal })
 * const responses = pipe(stream<string>(), switchMap(load))
 */
export interface InnerContext {
  /** Aborts if this inner emitter is dropped before it ends. Made only when it is read. */
  readonly signal: Signal
}

/** Makes an inner emitter, or a promise, from a value. */
export type Projection<In, Result> = (value: In, context: InnerContext) => Result

/** What a projection may return. */
export type Flattenable = Emitter<unknown> | PromiseLike<unknown>

/** The values that come out of a projection's result. */
export type Flattened<Result> = Result extends Emitter<infer T> ? T : Awaited<Result>

/** One subscription to an inner emitter. */
export class Inner implements InnerContext {
  _isDropped = false
  /** Its place among those that run side by side. */
  _index = 0
  /** Set once the projection has returned. */
  _input: Sink | undefined = undefined
  _controller: AbortController | undefined = undefined

  get signal(): Signal {
    this._controller ??= new AbortController()
    if (this._isDropped) this._controller.abort()
    return this._controller.signal
  }

  _drop(): void {
    this._isDropped = true
    if (this._input !== undefined) close(this._input)
    this._controller?.abort()
  }
}

export function toInnerSource(caller: string, result: unknown): Source {
  if (result instanceof Source) return result
  const promise = result as PromiseLike<unknown>
  return typeof promise?.then === 'function'
    ? (fromPromise(promise) as unknown as Source)
    : reject(caller, 'an emitter or a promise', result)
}
