import type { Proc } from './types'

/**
 * Makes one function of two, right to left.
 *
 * @example
 * console.log(compose(Math.sqrt, Math.abs)(-9)) // logs 3
 */
export function compose<In, Between, Out>(
  second: (value: Between) => Out,
  first: (value: In) => Between,
): (value: In) => Out {
  return value => second(first(value))
}

/**
 * Calls a function with a value that is written first.
 *
 * @example
 * console.log(thrush(9, Math.sqrt)) // logs 3
 */
export function thrush<In, Out>(value: In, use: (value: In) => Out): Out {
  return use(value)
}

/**
 * Fixes the first of a function's two arguments.
 *
 * @example
 * console.log(curry2to1(Math.pow, 2)(3)) // logs 8
 */
export function curry2to1<First, Second, Out>(
  use: (first: First, second: Second) => Out,
  first: First,
): (second: Second) => Out {
  return second => use(first, second)
}

/**
 * Fixes a function's only argument.
 *
 * @example
 * console.log(curry1to0(Math.sqrt, 9)()) // logs 3
 */
export function curry1to0<In, Out>(use: (value: In) => Out, value: In): () => Out {
  return () => use(value)
}

/**
 * Makes a function that reads one property.
 *
 * @example
 * console.log(prop('length')('four')) // logs 4
 */
export function prop<Name extends string>(
  name: Name,
): <Owner extends { [Key in Name]?: unknown }>(owner: Owner) => Owner[Name] {
  return owner => owner[name]
}

/**
 * Hands a value to a function, and returns the value.
 *
 * @example
 * const count = tap(statefulStream(0), count => subscribe(count, console.log)) // logs 0
 */
export function tap<T>(value: T, use: (value: T) => unknown): T {
  use(value)
  return value
}

/**
 * Calls a function.
 *
 * @example
 * call(() => console.log('called')) // logs called
 */
export function call(action: Proc): void {
  action()
}

/**
 * Makes a function that returns one value.
 *
 * @example
 * console.log(always(1)()) // logs 1
 */
export function always<T>(value: T): () => T {
  return () => value
}

/**
 * Makes a function that calls several in order.
 *
 * @example
 * joinProc(() => console.log(1), () => console.log(2))() // logs 1, 2
 */
export function joinProc(...actions: Proc[]): () => void {
  return () => actions.forEach(call)
}

/**
 * Does nothing.
 *
 * @example
 * subscribe(stream(), noop)
 */
export function noop(): void {}

/**
 * Tells whether a value is anything but `undefined`.
 *
 * @example
 * console.log([0, undefined, null].filter(isDefined)) // logs [0,null]
 */
export function isDefined<T>(value: T): value is Exclude<T, undefined> {
  return value !== undefined
}
