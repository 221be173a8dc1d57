// A turn is the outermost call into the library, with all that it causes. An event is one publish, one
// value of a source, one batch or one subscription in it. Events nest, and the turn is the outermost.
import type { Delivery } from './hub'
import type { Builder } from './owner'
import type { Job } from './scheduler'

export const enum Limit {
  /** How many fed-back values one turn may carry before it counts as a loop that never settles. */
  Feedback = 1e6,
  /** How many errors a turn keeps. */
  Errors = 100,
}

export const enum Phase {
  Idle,
  Running,
  /** The function of a batch is running: what it publishes is held, and is no event of its own. */
  Batching,
}

/** The state of the kernel. Optional parts fill in their own members, so a bundle has only what it imports. */
interface Turn {
  _phase: Phase
  /** Counts writes to state, across turns, so that a cache can tell that nothing has changed. */
  _writes: number
  /** Counts the events that have begun inside this turn. */
  _events: number
  /** The number of the innermost event that is under way. The turn itself is 0. */
  _event: number
  /** Jobs that have been scheduled and not yet looked at, oldest first. */
  readonly _arrived: Job[]
  /** Where the jobs of the innermost event begin in `_arrived`. */
  _eventStart: number
  _fedBack: number
  /** Errors that no handler took. A set, so one failure that reaches many subscribers is one error. */
  _errors: Set<unknown> | undefined
  /** How many more there were. */
  _errorsLeftOut: number
  /** What the batch has held so far. Set only while `Batching`. */
  _batch: Delivery[] | undefined
  /** Runs the waiting jobs. Set only while there may be some. */
  _runJobs: (() => void) | undefined
  /** Plays one round of what must follow the jobs. Set only while there is one. */
  _playRound: (() => void) | undefined
  /** Runs the samples of the innermost event. Set for good by the first sample. */
  _takeSamples: (() => void) | undefined
  /** Gets each shared emitter and subscription that is made. Set only while it builds. */
  _builder: Builder | undefined
}

export const turn: Turn = {
  _phase: Phase.Idle,
  _writes: 0,
  _events: 0,
  _event: 0,
  _arrived: [],
  _eventStart: 0,
  _fedBack: 0,
  _errors: undefined,
  _errorsLeftOut: 0,
  _batch: undefined,
  _runJobs: undefined,
  _playRound: undefined,
  _takeSamples: undefined,
  _builder: undefined,
}

/** Keeps an error for the outermost call to throw. */
export function report(error: unknown): void {
  const errors = (turn._errors ??= new Set())
  if (errors.size < Limit.Errors) errors.add(error)
  else if (!errors.has(error)) turn._errorsLeftOut++
}

/**
 * Whether the turn accepts no more values, so that it can end. The first refusal makes the error,
 * whose stack thus shows the function that went on publishing.
 */
export function isRunaway(): boolean {
  if (turn._fedBack <= Limit.Feedback) return false
  if (turn._fedBack < Infinity) (turn._errors ??= new Set()).add(new RangeError('feedback did not settle'))
  turn._fedBack = Infinity
  return true
}

/** The arguments spare the caller a closure. */
interface Runner {
  (action: () => void): void
  <A>(action: (a: A) => void, a: A): void
  <A, B>(action: (a: A, b: B) => void, a: A, b: B): void
}

type Action = (a: unknown, b: unknown) => void

/** Runs an action as part of the current event, or else as a turn. */
export const inTurn: Runner = (action: Action, a?: unknown, b?: unknown) => {
  if (turn._phase !== Phase.Idle) return action(a, b)
  turn._phase = Phase.Running
  let errors, leftOut
  try {
    try {
      action(a, b)
    } catch (error) {
      report(error)
    }
    for (let work; (work = turn._runJobs ?? turn._playRound) !== undefined;) work()
  } finally {
    // No calls here: this must also work when the stack is full.
    errors = turn._errors
    leftOut = turn._errorsLeftOut
    turn._phase = Phase.Idle
    turn._errors = undefined
    turn._errorsLeftOut = turn._fedBack = turn._events = turn._event = turn._eventStart = 0
  }
  if (errors === undefined) return
  throw errors.size > 1 ? new AggregateError(errors, `${errors.size + leftOut} errors`) : [...errors][0]
}

/** Runs an action as an event of its own: the samples that it causes are taken before this returns. */
export const inEvent: Runner = (action: Action, a?: unknown, b?: unknown) => {
  if (turn._phase !== Phase.Running) return inTurn(action, a, b)
  const { _event: outer, _eventStart: outerStart } = turn
  turn._event = ++turn._events
  turn._eventStart = turn._arrived.length
  try {
    action(a, b)
    turn._takeSamples?.()
  } finally {
    turn._event = outer
    turn._eventStart = outerStart
  }
}
