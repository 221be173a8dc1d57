// A built-in operator is an ordinary one that also tells `pipe` of a shorter way to run it.
import type { Emitter } from '../emitter/types'
import { type Callback, type Sink, Step } from '../kernel/sink'
import type { Source } from '../kernel/source'
import type { Operator } from './types'

export interface Plan {
  /** The function that made the operator. */
  readonly _kind: string
  /** Set if the kernel runs it by itself, in the loop of `send`. Otherwise it gets a bare scope. */
  readonly _step: Step | undefined
  /** Makes the callback of that step for one subscription. */
  readonly _makeCallback: ((output: Sink) => Callback) | undefined
  /** The seed of a scan. */
  readonly _seed: unknown
  /** The emitters that it listens to besides its source. */
  readonly _others: readonly Emitter<unknown>[] | undefined
}

export interface Planned {
  _plan?: Plan
  /** On a pipeline: builds the piped emitter from its source. */
  _lift?: (source: Source) => Source
}

/** Marks an operator as one that calls the scope's functions only as methods, so they need not be bound. */
export function builtIn<In, Out = In>(
  kind: string,
  operator: Operator<In, Out>,
  others?: Plan['_others'],
  step?: Step,
  makeCallback?: (output: Sink) => unknown,
  seed?: unknown,
): Operator<In, Out> {
  ;(operator as Planned)._plan = {
    _kind: kind,
    _step: step,
    _makeCallback: makeCallback as () => Callback,
    _seed: seed,
    _others: others,
  }
  return operator
}

/** Marks an operator as doing just what the kernel's `step` does with `callback`. */
export const plain = <In, Out>(
  kind: string,
  step: Step,
  callback: unknown,
  operator: Operator<In, Out>,
  seed?: unknown,
): Operator<In, Out> => builtIn(kind, operator, undefined, step, () => callback, seed)

/** An operator that keeps the values which pass a test. Each subscription gets a test of its own. */
export function filtering<T>(kind: string, makeTest: () => (value: T) => unknown): Operator<T> {
  const operator: Operator<T> = done => {
    const test = makeTest()
    return value => {
      if (test(value)) done(value)
    }
  }
  return builtIn(kind, operator, undefined, Step.Filter, makeTest)
}
