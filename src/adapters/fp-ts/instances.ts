// There is no Monad and no Alternative here, on purpose: docs/fp-ts.md shows the laws that they break.
import type { Alt1 } from 'fp-ts/lib/Alt.js'
import type { Applicative1 } from 'fp-ts/lib/Applicative.js'
import type { Apply1 } from 'fp-ts/lib/Apply.js'
import type { Compactable1 } from 'fp-ts/lib/Compactable.js'
import type { Filterable1 } from 'fp-ts/lib/Filterable.js'
import type { FromIO1 } from 'fp-ts/lib/FromIO.js'
import type { FromTask1 } from 'fp-ts/lib/FromTask.js'
import type { Functor1 } from 'fp-ts/lib/Functor.js'
import type {} from 'fp-ts/HKT'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Pointed1 } from 'fp-ts/lib/Pointed.js'
import type { Zero1 } from 'fp-ts/lib/Zero.js'
import { type Emitter, merge } from '../../index'
import { fromIO, fromTask } from './bridges'
import { compact, filter, filterMap, partition, partitionMap, separate } from './filtering'
import { alt, ap, map, of, zero } from './functions'

/**
 * The name under which `Emitter` is registered with fp-ts.
 *
 * @example
 * console.log(E.URI) // logs brooklet/Emitter
 */
export const URI = 'brooklet/Emitter'
export type URI = typeof URI

declare module 'fp-ts/HKT' {
  interface URItoKind<A> {
    readonly 'brooklet/Emitter': Emitter<A>
  }
}

/**
 * By `map`.
 *
 * @example
 * subscribe(E.Functor.map(E.of(1), n => n + 1), console.log) // logs 2
 */
export const Functor: Functor1<URI> = { URI, map: (emitter, project) => map(project)(emitter) }

/**
 * By `of`.
 *
 * @example
 * subscribe(E.Pointed.of(1), console.log) // logs 1
 */
export const Pointed: Pointed1<URI> = { URI, of }

/**
 * By `combineLatest`.
 *
 * @example
 * subscribe(sequenceT(E.Apply)(statefulStream(1), E.of('a')), console.log) // logs [1,"a"]
 */
export const Apply: Apply1<URI> = { ...Functor, ap: (functions, values) => ap(values)(functions) }

/**
 * By `combineLatest` and `of`.
 *
 * @example
 * subscribe(A.sequence(E.Applicative)([E.of(1), E.of(2)]), console.log) // logs [1,2]
 */
export const Applicative: Applicative1<URI> = { ...Apply, of }

/**
 * By `merge`.
 *
 * @example
 * subscribe(E.Alt.alt(E.of(1), () => E.of(2)), console.log) // logs 1, 2
 */
export const Alt: Alt1<URI> = { ...Functor, alt: (emitter, other) => alt(other)(emitter) }

/**
 * By `empty`.
 *
 * @example
 * subscribe(E.Zero.zero(), { complete: () => console.log('done') }) // logs done
 */
export const Zero: Zero1<URI> = { URI, zero }

/**
 * By `merge` and `empty`.
 *
 * @example
 * subscribe(concatAll(E.getMonoid<number>())([E.of(1), E.of(2)]), console.log) // logs 1, 2
 */
export function getMonoid<A = never>(): Monoid<Emitter<A>> {
  return { concat: (first, second) => merge(first, second), empty: zero() }
}

/**
 * By `compact` and `separate`.
 *
 * @example
 * subscribe(E.Compactable.compact(E.of(O.some(1))), console.log) // logs 1
 */
export const Compactable: Compactable1<URI> = { URI, compact, separate }

/**
 * By `filter`, `filterMap`, `partition` and `partitionMap`.
 *
 * @example
 * subscribe(E.Filterable.filter(fromIterable([1, 2]), n => n > 1), console.log) // logs 2
 */
export const Filterable: Filterable1<URI> = {
  ...Functor,
  ...Compactable,
  filter: <A>(emitter: Emitter<A>, test: (value: A) => boolean) => filter(test)(emitter),
  filterMap: (emitter, project) => filterMap(project)(emitter),
  partition: <A>(emitter: Emitter<A>, test: (value: A) => boolean) => partition(test)(emitter),
  partitionMap: (emitter, project) => partitionMap(project)(emitter),
}

/**
 * By `fromIO`.
 *
 * @example
 * subscribe(E.FromIO.fromIO(() => 1), console.log) // logs 1
 */
export const FromIO: FromIO1<URI> = { URI, fromIO }

/**
 * By `fromTask`.
 *
 * @example
 * subscribe(E.FromTask.fromTask(async () => 1), console.log) // logs 1
 */
export const FromTask: FromTask1<URI> = { URI, fromIO, fromTask }
