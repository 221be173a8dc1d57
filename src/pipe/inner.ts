import type { Context } from '../emitter/extras'
import { answered, fromPromise } from '../emitter/sources/fromPromise'
import { fromIterable } from '../emitter/sources/values'
import type { Emitter, Signal } from '../emitter/types'
import { reject } from '../kernel/delivery/checks'
import { Source } from '../kernel/delivery/shapes'
import { close } from '../kernel/delivery/sink'
import type { Input } from '../kernel/joins/input'

/**
 * The second argument of a projection.
 *
 * @example
 * const load = (url: string, { signal }: InnerContext) => fetch(url, { signal })
 * const responses = pipe(stream<string>(), switchMap(load))
 */
export interface InnerContext {
  /** Aborts if this inner is dropped before it ends. A promise has ended once it answers. Made only when it is read. */
  readonly signal: Signal
}

/** Makes an inner emitter, a promise or an array from a value. */
export type Projection<In, Result> = (value: In, context: InnerContext) => Result

/** Its name is what the compiler shows for a projection that returns something else. */
type AnEmitterPromiseOrArray_for_a_plain_value_use_map =
  Emitter<unknown> | PromiseLike<unknown> | readonly unknown[]

/** What a projection may return. */
export type Flattenable = AnEmitterPromiseOrArray_for_a_plain_value_use_map

/** The values that come out of a projection's result. */
export type Flattened<Result> =
  Result extends Emitter<infer T> ? T : Result extends readonly (infer Item)[] ? Item : Awaited<Result>

/** Shows `signal` as the only own property, so that a spread keeps it. To define one would cost far more. */
const asContext: ProxyHandler<Inner> = {
  get: (inner, key) => inner[key as 'signal'],
  ownKeys: () => ['signal'],
  getOwnPropertyDescriptor: (inner, key) =>
    key === 'signal' ? { get: () => inner.signal, enumerable: true, configurable: true } : undefined,
}

/** One subscription to an inner emitter. */
export class Inner implements InnerContext, Context {
  _isDropped = false
  /** Its place among those that run side by side. */
  _index = 0
  /** Set once the projection has returned. */
  _input: Input | undefined = undefined
  _controller: AbortController | undefined = undefined

  get _isContext(): true {
    return true
  }

  get signal(): Signal {
    this._controller ??= new AbortController()
    if (this._isDropped && !answered.has(this._input!)) this._controller.abort()
    return this._controller.signal
  }

  _context(): InnerContext {
    return new Proxy(this, asContext)
  }

  _drop(): void {
    this._isDropped = true
    if (this._input !== undefined) close(this._input)
    if (this._controller !== undefined && !answered.has(this._input!)) this._controller.abort()
  }
}

/** The inners that run side by side. */
export class Inners {
  /** In no order. A `Set` that changes this often costs the garbage collector more than the rest of an inner. */
  readonly _all: Inner[] = []

  _add(inner: Inner): void {
    inner._index = this._all.push(inner) - 1
  }

  _remove(inner: Inner): void {
    const last = this._all.pop()!
    if (last !== inner) this._all[(last._index = inner._index)] = last
  }

  _dropAll(): void {
    for (const inner of this._all) inner._drop()
  }
}

/** Takes a promise as `fromPromise` would. */
export function toInput(caller: string, given: unknown): Source {
  if (given instanceof Source) return given
  const promise = given as PromiseLike<unknown>
  return typeof promise?.then === 'function'
    ? (fromPromise(promise) as unknown as Source)
    : reject(caller, 'an emitter or a promise', given)
}

export const toInnerSource = (caller: string, result: unknown): Source =>
  result instanceof Source ? result : toInput(caller, Array.isArray(result) ? fromIterable(result) : result)

/** An emitter, or a promise in its place. */
export type InputOrPromise = Emitter<unknown> | PromiseLike<unknown>

/** The value types of a tuple or record of those. */
export type AnswersOf<Inputs> = { -readonly [Key in keyof Inputs]: AnswerOf<Inputs[Key]> }

type AnswerOf<Given> = Given extends Emitter<infer T> ? T : Awaited<Given>
