// A turn is the outermost call into the library, with all that it causes.
import type { Builder } from './shapes'

export const enum Limit {
  /** How many fed-back values one turn may carry before it counts as a loop that never settles. */
  Feedback = 1e6,
  /** What the count of fed-back values is set to, once the loop has been reported. */
  Refusing = 1e9,
  /** How many errors a turn keeps. */
  Errors = 100,
}

export const enum Phase {
  /** The only falsy phase. */
  Idle,
  Running,
  /** The function of a batch is running: what it publishes is held, and is no event of its own. */
  Batching,
}

/** Runs an action with up to two arguments, so that the caller needs no closure. */
interface Runner {
  (action: () => void): void
  <A>(action: (a: A) => void, a: A): void
  <A, B>(action: (a: A, b: B) => void, a: A, b: B): void
}

export type Action = (a: unknown, b: unknown) => void

/** The part of a turn that only pipes need, chiefly telling its events apart: see samples/events.ts. */
export interface Events {
  /** Takes the place of `inEvent`. */
  readonly _nest: Runner
  /** Ends the innermost event, and begins another in its place. */
  _advance(): void
  /** Throws unless the stack has room for an error to travel down a pipe. */
  _needStack(): void
}

/** The state of the kernel. Optional parts fill in their own members, so a bundle has only what it imports. */
interface Turn {
  _phase: Phase
  /** Counts writes to state, across turns, so that a cache can tell that nothing has changed. */
  _writes: number
  _fedBack: number
  /** The number of the innermost event that is under way. Later events have higher ones, and the turn has 0. */
  _event: number
  /**
   * Set while a derived value is computed on earlier values (samples/past.ts). What it starts, stops or publishes
   * must see the current values, and so runs through this function.
   */
  _inPresent?: ((action: () => void) => void) | null | undefined
  /** Errors that no handler took. A set, so one failure that reaches many subscribers is one error. */
  _errors?: Set<unknown> | undefined
  /** How many errors there were, including those beyond `Limit.Errors`. */
  _errorCount: number
  /** Runs the scheduled jobs, and clears the notes of joins/marks.ts. Set only while there may be such work. */
  _settle?: (() => void) | undefined
  /** Runs one round of the work that must follow the jobs. Set only while there is such work. */
  _playRound?: (() => void) | undefined
  /** Set by the first pipe, and never cleared. */
  _events?: Events
  /** The builder that is running, if any. It is told of each new shared emitter and subscription. */
  _builder?: Builder | undefined
}

export const turn: Turn = { _phase: Phase.Idle, _writes: 0, _fedBack: 0, _event: 0, _errorCount: 0 }

/** Keeps an error for the outermost call to throw. */
export function report(error: unknown, isAlwaysKept?: boolean): void {
  const errors = (turn._errors ??= new Set())
  if (!errors.has(error) && (turn._errorCount++ < Limit.Errors || isAlwaysKept)) errors.add(error)
}

/**
 * Whether the turn accepts no more values, so that it can end. The first refusal makes the error,
 * whose stack thus shows the function that went on publishing.
 */
export function isRunaway(): boolean {
  if (turn._fedBack > Limit.Feedback && turn._fedBack < Limit.Refusing) {
    turn._fedBack = Limit.Refusing
    report(new RangeError('feedback did not settle'), true)
  }
  return turn._fedBack > Limit.Feedback
}

/**
 * Makes one error of a turn's errors. It stands outside `inTurn`, which the engine inlines only while that is
 * short.
 */
function asOne(errors: unknown[], count: number): unknown {
  const message = `${count} errors`
  if (count === 1) return errors[0]
  // Older versions of Hermes have no `AggregateError`.
  return typeof AggregateError === 'function'
    ? new AggregateError(errors, message)
    : Object.assign(new Error(message), { errors })
}

/** Runs an action as part of the current event, or else as a turn. */
export const inTurn: Runner = (action: Action, a?: unknown, b?: unknown) => {
  if (turn._phase) return action(a, b)
  turn._phase = Phase.Running
  let errors, count
  try {
    try {
      action(a, b)
    } catch (error) {
      report(error)
    }
    for (let work; (work = turn._settle ?? turn._playRound);) work()
  } finally {
    // This block calls no function, as it must also work when the stack is full.
    errors = turn._errors
    count = turn._errorCount
    turn._errors = undefined
    turn._phase = Phase.Idle
    turn._errorCount = turn._fedBack = 0
  }
  if (count) throw asOne([...errors!], count)
}

/** Runs an action as an event of its own: the samples that it causes are taken before this returns. */
export let inEvent = inTurn

export function tellApart(events: Events): void {
  turn._events = events
  inEvent = events._nest
}
