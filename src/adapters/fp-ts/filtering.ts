import type { Either } from 'fp-ts/lib/Either.js'
import { flow } from 'fp-ts/lib/function.js'
import { getLeft, getRight, isSome, type Option } from 'fp-ts/lib/Option.js'
import { not } from 'fp-ts/lib/Predicate.js'
import type { Separated } from 'fp-ts/lib/Separated.js'
import * as brooklet from '../../index'
import type { Emitter } from '../../index'
import { lift, map } from './functions'

/**
 * Keeps the values that pass a predicate or a refinement.
 *
 * @example
 * subscribe(pipe(fromIterable([1, 2]), E.filter(n => n > 1)), console.log) // logs 2
 */
export function filter<A, B extends A>(test: (value: A) => value is B): (emitter: Emitter<A>) => Emitter<B>
export function filter<A>(test: (value: A) => boolean): <B extends A>(emitter: Emitter<B>) => Emitter<B>
export function filter<A>(test: (value: A) => boolean): (emitter: Emitter<A>) => Emitter<A> {
  return lift(brooklet.filter(test))
}

/**
 * Sends the value of each `Some`.
 *
 * @example
 * subscribe(E.compact(fromIterable([O.none, O.some(1)])), console.log) // logs 1
 */
export function compact<A>(options: Emitter<Option<A>>): Emitter<A> {
  return brooklet.pipe(
    options,
    brooklet.filter(isSome),
    brooklet.map(some => some.value),
  )
}

/**
 * Maps each value to an `Option`, and keeps what is there.
 *
 * @example
 * subscribe(pipe(fromIterable([1, 2]), E.filterMap(n => (n > 1 ? O.some(-n) : O.none))), console.log) // logs -2
 */
export function filterMap<A, B>(project: (value: A) => Option<B>): (emitter: Emitter<A>) => Emitter<B> {
  return flow(map(project), compact)
}

/**
 * Parts the `Left` values from the `Right` ones. Each side subscribes to the source by itself.
 *
 * @example
 * subscribe(E.separate(fromIterable([left('no'), right(1)])).left, console.log) // logs no
 */
export function separate<A, B>(eithers: Emitter<Either<A, B>>): Separated<Emitter<A>, Emitter<B>> {
  return { left: compact(map(getLeft<A, B>)(eithers)), right: compact(map(getRight<A, B>)(eithers)) }
}

/**
 * Parts the values that fail a test (`left`) from those that pass (`right`).
 *
 * @example
 * subscribe(pipe(fromIterable([1, 2]), E.partition(n => n > 1)).left, console.log) // logs 1
 */
export function partition<A, B extends A>(
  test: (value: A) => value is B,
): (emitter: Emitter<A>) => Separated<Emitter<A>, Emitter<B>>
export function partition<A>(
  test: (value: A) => boolean,
): <B extends A>(emitter: Emitter<B>) => Separated<Emitter<B>, Emitter<B>>
export function partition<A>(
  test: (value: A) => boolean,
): (emitter: Emitter<A>) => Separated<Emitter<A>, Emitter<A>> {
  const [failing, passing] = [filter(not(test)), filter(test)]
  return emitter => ({ left: failing(emitter), right: passing(emitter) })
}

/**
 * Maps each value to an `Either`, and parts the two sides.
 *
 * @example
 * subscribe(pipe(E.of(2), E.partitionMap(n => (n > 1 ? right(-n) : left('small')))).right, console.log) // logs -2
 */
export function partitionMap<A, B, C>(
  project: (value: A) => Either<B, C>,
): (emitter: Emitter<A>) => Separated<Emitter<B>, Emitter<C>> {
  return flow(map(project), separate)
}
