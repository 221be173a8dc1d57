// Synchronous one-value steps need no scope: the kernel runs them itself, in the loop of `send`.
import { type Callback, Sink, type Step } from '../emitter/sink'
import { Source } from '../emitter/source'
import type { Operator } from './types'

/** What an operator may carry to tell `pipe` of a shorter way to run it. */
export interface Shortcut {
  _step?: Step
  _callback?: Callback
  _seed?: unknown
  /** Builds the piped emitter from its source. */
  _lift?: (source: Source) => Source
}

/** Marks an operator as doing just what the kernel's `step` does with `callback`. */
export function plain<In, Out>(
  step: Step,
  callback: unknown,
  seed: unknown,
  operator: Operator<In, Out>,
): Operator<In, Out> {
  const shortcut = operator as Shortcut
  shortcut._step = step
  shortcut._callback = callback as Callback
  shortcut._seed = seed
  return operator
}

export class PlainSource extends Source {
  constructor(
    readonly _upstream: Source,
    readonly _operator: Shortcut,
  ) {
    super()
  }

  _attach(output: Sink): void {
    const { _step: step, _callback: callback, _seed: seed } = this._operator
    this._upstream._attach((output._source = new Sink(step!, callback, output, undefined, seed)))
  }
}
