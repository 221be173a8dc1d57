import * as brooklet from '../../index'
import type { Emitter } from '../../index'
import { checkFunction } from '../../kernel/delivery/checks'
import type { Op } from '../../pipe/signatures'

/**
 * Turns any brooklet operator into a step for fp-ts's `pipe`.
 *
 * @example
 * subscribe(pipe(fromIterable([1, 2]), E.lift(take(1))), console.log) // logs 1
 */
export function lift<A, B>(operator: Op<A, B>): (emitter: Emitter<A>) => Emitter<B> {
  checkFunction('lift', operator)
  return emitter => brooklet.pipe(emitter, operator)
}

/**
 * Sends one value, and completes.
 *
 * @example
 * subscribe(E.of(1), console.log) // logs 1
 */
export function of<A>(value: A): Emitter<A> {
  return brooklet.of(value)
}

/**
 * Completes at once: the identity of `alt`.
 *
 * @example
 * subscribe(pipe(E.zero<number>(), E.alt(() => E.of(1))), console.log) // logs 1
 */
export function zero<A = never>(): Emitter<A> {
  return brooklet.empty()
}

/**
 * Applies a function to each value.
 *
 * @example
 * subscribe(pipe(E.of(1), E.map(n => n + 1)), console.log) // logs 2
 */
export function map<A, B>(project: (value: A) => B): (emitter: Emitter<A>) => Emitter<B> {
  return lift(brooklet.map(project))
}

/**
 * Applies the latest function to the latest value, by `combineLatest`.
 *
 * @example
 * subscribe(pipe(E.of((n: number) => n + 1), E.ap(statefulStream(1))), console.log) // logs 2
 */
export function ap<A>(values: Emitter<A>): <B>(functions: Emitter<(value: A) => B>) => Emitter<B> {
  return functions =>
    brooklet.pipe(
      brooklet.combineLatest(functions, values),
      brooklet.map(([project, value]) => project(value)),
    )
}

/**
 * Merges the emitters made from each value, by `mergeMap`.
 *
 * @example
 * subscribe(pipe(E.of(1), E.flatMap(n => fromIterable([n, -n]))), console.log) // logs 1, -1
 */
export function flatMap<A, B>(project: (value: A) => Emitter<B>): (emitter: Emitter<A>) => Emitter<B> {
  checkFunction('flatMap', project)
  return lift(brooklet.mergeMap(value => project(value)))
}

/**
 * Merges with another emitter.
 *
 * @example
 * subscribe(pipe(E.of(1), E.alt(() => E.of(2))), console.log) // logs 1, 2
 */
export function alt<B>(other: () => Emitter<B>): <A>(emitter: Emitter<A>) => Emitter<A | B> {
  checkFunction('alt', other)
  return emitter => brooklet.merge(emitter, other())
}
