import { type Either, isLeft, map as mapEither, mapLeft as mapEitherLeft } from 'fp-ts/lib/Either.js'
import * as brooklet from '../../index'
import type { Emitter, InnerContext } from '../../index'
import { checkFunction } from '../../kernel/delivery/checks'
import { map, of } from './functions'

/**
 * Applies a function to the value of each `Right`, and passes each `Left` on.
 *
 * @example
 * subscribe(pipe(E.of(right(1)), E.mapRight(n => n + 1)), console.log) // logs {"_tag":"Right","right":2}
 */
export function mapRight<A, B>(
  project: (value: A) => B,
): <E>(eithers: Emitter<Either<E, A>>) => Emitter<Either<E, B>> {
  checkFunction('mapRight', project)
  return eithers => map(mapEither(project))(eithers) as Emitter<Either<never, B>>
}

/**
 * Applies a function to the value of each `Left`, and passes each `Right` on.
 *
 * @example
 * subscribe(pipe(E.of(left(404)), E.mapLeft(String)), console.log) // logs {"_tag":"Left","left":"404"}
 */
export function mapLeft<E, F>(
  project: (error: E) => F,
): <A>(eithers: Emitter<Either<E, A>>) => Emitter<Either<F, A>> {
  checkFunction('mapLeft', project)
  return eithers => map(mapEitherLeft(project))(eithers) as Emitter<Either<F, never>>
}

/**
 * Follows the emitter of `Either`s that is made from the latest `Right`. A `Left` drops the running one, and is passed on.
 *
 * @example
 * const load = (id: number) => E.fromTask(async () => right(`user ${id}`))
 * subscribe(pipe(E.of(right(1)), E.switchMapRight(load)), console.log) // logs {"_tag":"Right","right":"user 1"}
 */
export function switchMapRight<A, F, B>(
  project: (value: A, context: InnerContext) => Emitter<Either<F, B>>,
): <E>(eithers: Emitter<Either<E, A>>) => Emitter<Either<E | F, B>> {
  checkFunction('switchMapRight', project)
  return <E>(eithers: Emitter<Either<E, A>>) =>
    brooklet.pipe(
      eithers,
      brooklet.switchMap((either, context): Emitter<Either<E | F, B>> =>
        isLeft(either) ? of(either) : project(either.right, context),
      ),
    )
}
