// The outcome of a derived value's function is a value or a `Thrown`.
import type { Sink } from '../../kernel/delivery/shapes'
import { end, failure, send } from '../../kernel/delivery/sink'
import { report } from '../../kernel/delivery/turn'

export class Thrown {
  constructor(
    readonly _error: unknown,
    /** Whether the error came of reading a value that was being computed. Such a read is never subscribed to. */
    readonly _isCycle?: boolean,
  ) {}
}

export const isCycle = (outcome: unknown): boolean => outcome instanceof Thrown && outcome._isCycle === true

export function unwrap(outcome: unknown): unknown {
  if (typeof outcome === 'object' && outcome instanceof Thrown) throw outcome._error
  return outcome
}

/** The same as `Object.is`, which is a call into the engine. */
export const isSame = (a: unknown, b: unknown): boolean =>
  a === b ? a !== 0 || 1 / a === 1 / (b as number) : a !== a && b !== b

/**
 * Sends a value, or a thrown error. The error ends a sink that handles errors: an observer with `error`, a pipe or
 * a join. Other sinks stay open.
 */
export function sendOutcome(sink: Sink, outcome: unknown): void {
  if (!(outcome instanceof Thrown)) send(sink, outcome)
  else if (sink._onEnd?._onThrow) sink._onEnd._onThrow(outcome._error, sink)
  else if (sink._downstream || (sink._onEnd && !sink._onEnd._ignoresErrors))
    end(sink, failure(outcome._error))
  else if (sink._step) report(outcome._error)
}
