import type { Emitter } from '../../index'
import { ap, flatMap, map, of } from './functions'

type With<A, Name extends string, B> = { readonly [Key in keyof A | Name]: Key extends keyof A ? A[Key] : B }

const adding =
  <A, Name extends string>(record: A, name: Name) =>
  <B>(value: B) =>
    ({ ...record, [name]: value }) as With<A, Name, B>

/**
 * Starts do notation with an empty record.
 *
 * @example
 * subscribe(pipe(E.Do, E.bind('n', () => E.of(1))), console.log) // logs {"n":1}
 */
export const Do: Emitter<Record<never, never>> = /* @__PURE__ */ of({})

/**
 * Starts do notation with each value under a name.
 *
 * @example
 * subscribe(pipe(E.of(1), E.bindTo('n')), console.log) // logs {"n":1}
 */
export function bindTo<Name extends string>(
  name: Name,
): <A>(emitter: Emitter<A>) => Emitter<{ readonly [Key in Name]: A }> {
  return <A>(emitter: Emitter<A>) => map((value: A) => ({ [name]: value }) as Record<Name, A>)(emitter)
}

/**
 * Adds a field from an emitter that depends on the record so far, by `flatMap`.
 *
 * @example
 * subscribe(pipe(E.of(1), E.bindTo('n'), E.bind('next', ({ n }) => E.of(n + 1))), console.log) // logs {"n":1,"next":2}
 */
export function bind<Name extends string, A, B>(
  name: Exclude<Name, keyof A>,
  project: (record: A) => Emitter<B>,
): (emitter: Emitter<A>) => Emitter<With<A, Name, B>> {
  return flatMap(record => map(adding<A, Name>(record, name)<B>)(project(record)))
}

/**
 * Adds a field that follows an independent emitter, by `ap`.
 *
 * @example
 * subscribe(pipe(E.Do, E.apS('n', statefulStream(1))), console.log) // logs {"n":1}
 */
export function apS<Name extends string, A, B>(
  name: Exclude<Name, keyof A>,
  values: Emitter<B>,
): (emitter: Emitter<A>) => Emitter<With<A, Name, B>> {
  return emitter => ap(values)(map((record: A) => adding<A, Name>(record, name)<B>)(emitter))
}
