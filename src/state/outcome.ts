// The outcome of a derived value's function is a value or a `Thrown`.
import type { Input } from '../kernel/input'
import { Relay } from '../kernel/relay'
import { end, failure, send, type Sink } from '../kernel/sink'
import { NOTHING } from '../kernel/source'
import { report } from '../kernel/turn'

export class Thrown {
  constructor(
    readonly _error: unknown,
    /** Whether it came of reading a value that was being computed. Such a read is never watched. */
    readonly _isCycle?: boolean,
  ) {}
}

export const isCycle = (outcome: unknown): boolean => outcome instanceof Thrown && outcome._isCycle === true

export function unwrap(outcome: unknown): unknown {
  if (outcome instanceof Thrown) throw outcome._error
  return outcome
}

/** `Object.is`, which is a call into the engine, only where `===` would be wrong: for 0 and NaN. */
export const isSame = (a: unknown, b: unknown): boolean =>
  a === b ? a !== 0 || Object.is(a, b) : a !== a && b !== b

/** Whether a sink is the input of a derived value. That reads for itself, and only needs to be told when. */
export const isReader = (sink: Sink): sink is Input<boolean> => typeof (sink as Input)._key === 'boolean'

/** A throw ends what takes errors itself: an observer with `error`, a pipe, a join. The others stay. */
export function sendOutcome(sink: Sink, outcome: unknown): void {
  if (!(outcome instanceof Thrown)) return send(sink, outcome)
  for (; sink instanceof Relay; sink = sink._downstream!) sink._given = NOTHING
  const onThrow = sink._downstream ? undefined : sink._onEnd ? sink._onEnd._onThrow : report
  if (isReader(sink)) send(sink, outcome)
  else if (!onThrow) end(sink, failure(outcome._error))
  else if (sink._step) onThrow(outcome._error)
}
