import type { Emitter, Observer, Unsubscribe } from '../emitter/types'

/**
 * The observer of an operator's further input.
 *
 * @example
 * const firstOnly = <T>(handle: (value: T) => void): InputObserver<T> => {
 *   let stop: () => void
 *   return { start: unsubscribe => (stop = unsubscribe), next: value => (stop(), handle(value)) }
 * }
 */
export interface InputObserver<in T> extends Observer<T> {
  /** Gets the function that ends this input, before the input can send anything. */
  start?: ((unsubscribe: Unsubscribe) => void) | undefined
}

/**
 * A step of a pipe. It is set up afresh for each subscription: it gets `done`, which sends a value
 * downstream, and returns the function that receives the source's values. Ends, errors and teardown
 * pass through by themselves unless it takes them over on `scope`. Leave `Hints` out: it is how
 * `pipe` tells a step which literals are expected.
 *
 * @example
 * const twice = <T>(): Operator<T> => done => value => {
 *   done(value)
 *   done(value)
 * }
 * subscribe(pipe(statefulStream(1), twice()), console.log) // logs 1, 1
 */
export type Operator<in In, out Out = In, in Hints = unknown> = (
  done: (value: Out) => void,
  scope: Scope & Hints,
) => (value: In) => void

/**
 * One operator's handle on one subscription. Its functions need no `this`. A throw in any callback
 * given to it becomes the subscription's error.
 *
 * @example
 * const count = (): Operator<unknown, number> => (done, scope) => {
 *   let seen = 0
 *   scope.onComplete(() => {
 *     done(seen)
 *     scope.complete()
 *   })
 *   return () => seen++
 * }
 * subscribe(pipe(of('a', 'b'), count()), console.log) // logs 2
 */
export interface Scope {
  /** Whether the operator has ended or lost its subscriber. */
  readonly closed: boolean
  /** Releases the operator's inputs and timers, and completes its output. */
  readonly complete: () => void
  /** Releases the operator's inputs and timers, and ends its output with an error. */
  readonly error: (error: unknown) => void
  /** Takes over the source's completion: the output stays open until `complete` is called. */
  readonly onComplete: (handle: () => void) => void
  /** Takes over the source's error. */
  readonly onError: (handle: (error: unknown) => void) => void
  /** Adds a cleanup, which runs once however the operator closes, or at once if it already has. */
  readonly onDispose: (cleanup: () => void) => void
  /**
   * Subscribes to a further input until the operator closes. An error that the subscriber does not
   * take goes downstream; a completion does not.
   */
  readonly subscribe: <T>(
    emitter: Emitter<T>,
    subscriber: ((value: T) => void) | InputObserver<T>,
  ) => Unsubscribe
  /**
   * Runs a function when a join would fire: at the end of the outermost call, once the source and all
   * inputs have settled. A function that is already waiting is not added again. The source's end waits
   * behind it.
   */
  readonly whenSettled: (action: () => void) => void
  /**
   * Like `whenSettled`, but when a sample would be taken: at the end of the current publish, even if
   * that was made inside a callback.
   */
  readonly whenCurrent: (action: () => void) => void
  /**
   * Runs a function after `ms`, as one publish, unless the operator closes or the returned function
   * is called first.
   */
  readonly after: (ms: number, action: () => void) => () => void
}
