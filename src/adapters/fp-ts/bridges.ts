import { type Either, isLeft, left, right } from 'fp-ts/lib/Either.js'
import type { Eq } from 'fp-ts/lib/Eq.js'
import type { IO } from 'fp-ts/lib/IO.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { Task } from 'fp-ts/lib/Task.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import * as brooklet from '../../index'
import type { Emitter } from '../../index'
import { checkFunction } from '../../kernel/delivery/checks'
import { compact } from './filtering'
import { lift, of } from './functions'

/**
 * Sends the value of a `Some`, and completes.
 *
 * @example
 * subscribe(E.fromOption(O.some(1)), console.log) // logs 1
 */
export function fromOption<A>(option: Option<A>): Emitter<A> {
  return compact(of(option))
}

/**
 * Sends the value of a `Right` and completes, or fails with that of a `Left`.
 *
 * @example
 * subscribe(E.fromEither(left('no')), { error: console.log }) // logs no
 */
export function fromEither<A>(either: Either<unknown, A>): Emitter<A> {
  return rethrow(of(either))
}

/**
 * Runs an `IO` for each subscriber, and sends its result.
 *
 * @example
 * subscribe(E.fromIO(() => 1), console.log) // logs 1
 */
export function fromIO<A>(io: IO<A>): Emitter<A> {
  checkFunction('fromIO', io)
  return brooklet.pipe(
    of(io),
    brooklet.map(run => run()),
  )
}

/**
 * Runs a `Task` for each subscriber, and sends its result.
 *
 * @example
 * subscribe(E.fromTask(async () => 1), console.log) // logs 1
 */
export function fromTask<A>(task: Task<A>): Emitter<A> {
  checkFunction('fromTask', task)
  return brooklet.pipe(
    fromIO(task),
    brooklet.switchMap(promise => brooklet.fromPromise(promise)),
  )
}

/**
 * Runs a `TaskEither` for each subscriber. A `Left` becomes the error.
 *
 * @example
 * subscribe(E.fromTaskEither(async () => right(1)), console.log) // logs 1
 */
export function fromTaskEither<A>(task: TaskEither<unknown, A>): Emitter<A> {
  checkFunction('fromTaskEither', task)
  return rethrow(fromTask(task))
}

/**
 * Sends values as `Right`, and an error as a last `Left`, after which it completes.
 *
 * @example
 * subscribe(pipe(throwError(404), E.toEither(String)), console.log) // logs {"_tag":"Left","left":"404"}
 */
export function toEither<E>(
  onError: (error: unknown) => E,
): <A>(emitter: Emitter<A>) => Emitter<Either<E, A>> {
  checkFunction('toEither', onError)
  return emitter =>
    brooklet.pipe(
      emitter,
      brooklet.map(value => right(value)),
      brooklet.replaceError(error => of(left(onError(error)))),
    )
}

/**
 * Sends the value of each `Right`, and fails with that of the first `Left`.
 *
 * @example
 * subscribe(E.rethrow(fromIterable([right(1), left('no')])), { next: console.log, error: console.log }) // logs 1, no
 */
export function rethrow<A>(eithers: Emitter<Either<unknown, A>>): Emitter<A> {
  return brooklet.pipe(
    eithers,
    (done: (value: A) => void, scope) => either =>
      isLeft(either) ? scope.error(either.left) : done(either.right),
  )
}

/**
 * Makes a task that subscribes, and takes the first value. An error, or a completion with no value,
 * becomes a `Left`.
 *
 * @example
 * console.log(await pipe(E.of(1), E.toTaskEither(String))()) // logs {"_tag":"Right","right":1}
 */
export function toTaskEither<E>(
  onError: (error: unknown) => E,
): <A>(emitter: Emitter<A>) => TaskEither<E, A> {
  checkFunction('toTaskEither', onError)
  return emitter => () => brooklet.firstValue(emitter).then(right, error => left(onError(error)))
}

/**
 * Drops a value that an `Eq` finds equal to the last one sent.
 *
 * @example
 * subscribe(pipe(fromIterable([1, 1, 2]), E.distinct(N.Eq)), console.log) // logs 1, 2
 */
export function distinct<A>(eq: Eq<A>): <B extends A>(emitter: Emitter<B>) => Emitter<B> {
  checkFunction('distinct', eq?.equals)
  return emitter => brooklet.duc(emitter, eq.equals)
}

/**
 * Sends a `Monoid`'s empty value, and then the running combination of all values.
 *
 * @example
 * subscribe(pipe(fromIterable([1, 2]), E.fold(N.MonoidSum)), console.log) // logs 0, 1, 3
 */
export function fold<A>(monoid: Monoid<A>): (emitter: Emitter<A>) => Emitter<A> {
  return lift(brooklet.fold(monoid?.concat, monoid?.empty))
}
