// TypeScript keeps a literal or a tuple as written only where it expects one, and it checks the steps of
// a pipe before it knows where their values go. These types carry the expectation there. They steer
// inference and are gone from every result.
import type { Emitter } from './types'

declare const expects: unique symbol
declare const keeps: unique symbol
declare const carries: unique symbol

/** On a parameter: tells the call that makes the argument what is expected in the end. */
export interface Hint<Expected> {
  /** @hidden */
  readonly [expects]?: Expected
}

/** Like `Hint`, for where the expected type is not known yet. It is `Written` or nothing. */
export interface Keep<Kept> {
  /** @hidden */
  readonly [keeps]?: Kept
}

/** On a step's `this` and on its result: the types of the values that come in and go out. */
export interface Carries<T> {
  /** @hidden */
  readonly [carries]?: T
}

/**
 * A step that passes values on as they are, whatever their type. It declares no `done`: TypeScript would
 * settle the step's output to check that parameter, before it has looked at the input.
 */
export type Passing = <T>(this: Carries<T> | void) => ((value: T) => void) & Carries<T>

/** To expect this is to keep every literal and tuple. */
export type Written = '' | 0 | boolean | [] | Written[] | { [key: string]: Written }

/** On a result: infers its parameters from the hints. It is always `unknown`. */
export type Hinted<Expected, Kept = never> = [Expected] extends [unknown]
  ? unknown
  : Hint<Expected> & Keep<Kept>

/** On an emitter that is returned: infers `T` from an annotation. It is always `unknown`. */
export type Annotated<T> = [T] extends [unknown] ? unknown : Emitter<T>

/** An expected `unknown` would swallow all else that is expected. */
export type Known<T> = unknown extends T ? never : T

/** Just `T`, but inferred with the literals and tuples that are expected. */
export type Like<T, Expected, Kept = never> = T | (NoInfer<Expected> & T) | (NoInfer<Kept> & T)

/** The same, for a list of arguments. */
export type AllLike<Values, Expected> = Values & (NoInfer<Expected> | Anything)[]

/** `unknown`, as a union that other members can stand in. */
type Anything = NonNullable<unknown> | null | undefined | void

/** The step of `scan` and its kin. The first half keeps the result's literals and tuples, and the second infers. */
export type Fold<Result, In> = NoInfer<(result: Result, value: In) => Result> &
  ((result: Result, value: In) => Result)
