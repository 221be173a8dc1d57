// A built-in operator is an ordinary one that also tells `pipe` of a shorter way to run it.
import type { Emitter } from '../emitter/types'
import { type Callback, Sink, type Source, Step } from '../kernel/delivery/shapes'
import type { Operator } from './types'

export interface Planned {
  /** On a built-in operator: the function that made it. */
  _kind?: string
  /** The emitters that it listens to besides its source. */
  _others?: readonly Emitter<unknown>[] | undefined
  /** Set if it needs no scope: makes the one sink that does its work for a subscription. */
  _newSink?: ((output: Sink) => Sink) | undefined
  /** On a pipeline: builds the piped emitter from its source. */
  _lift?: (source: Source) => Source
}

/** Marks an operator as one that calls the scope's functions only as methods, so they need not be bound. */
export function builtIn<In, Out = In>(
  kind: string,
  operator: Operator<In, Out>,
  others?: Planned['_others'],
  newSink?: Planned['_newSink'],
): Operator<In, Out> {
  const planned = operator as Planned
  planned._kind = kind
  planned._others = others
  planned._newSink = newSink
  return operator
}

/** Marks an operator as doing just what a sink from `newSink` does. */
export const plain = <In, Out>(
  kind: string,
  operator: Operator<In, Out>,
  newSink: Planned['_newSink'],
): Operator<In, Out> => builtIn(kind, operator, undefined, newSink)

/** An operator that keeps the values which pass a test. Each subscription gets a test of its own. */
export function filtering<T>(kind: string, makeTest: () => (value: T) => unknown): Operator<T> {
  const operator: Operator<T> = done => {
    const test = makeTest()
    return value => {
      if (test(value)) done(value)
    }
  }
  return plain(kind, operator, output => new Sink(Step.Filter, makeTest() as Callback, output))
}
