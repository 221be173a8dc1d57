// A turn is the outermost call into the library together with all that it causes.

const enum Limit {
  /** How many fed-back values one turn may carry before it counts as a loop that never settles. */
  Feedback = 1e6,
}

interface Turn {
  _active: boolean
  /** Work that waits until every stream has been delivered: dirty joins, then imitators. */
  _settle: (() => void) | undefined
  /** Errors that no handler took. A set, so one failure that reaches many subscribers is one error. */
  _errors: Set<unknown> | undefined
  _fedBack: number
  /** Counts every publish, so that a cache can tell that nothing has changed since it was filled. */
  _publishes: number
}

export const turn: Turn = {
  _active: false,
  _settle: undefined,
  _errors: undefined,
  _fedBack: 0,
  _publishes: 0,
}

/** Keeps an error for the outermost call to throw. */
export function report(error: unknown): void {
  ;(turn._errors ??= new Set()).add(error)
}

/** Once this holds, the turn accepts no more values, so that it can end. */
export const isRunaway = (): boolean => turn._fedBack > Limit.Feedback

/** Counts one value that came back to where it started. */
export function countFeedback(): void {
  if (turn._fedBack++ === Limit.Feedback) {
    report(new RangeError('feedback did not settle'))
  }
}

/**
 * Runs an action in the current turn, or in a new one, which a third argument then tells it. The
 * other two spare the caller a closure.
 */
export function inTurn(action: () => void): void
export function inTurn<A>(action: (a: A) => void, a: A): void
export function inTurn<A, B>(action: (a: A, b: B, isOutermost?: boolean) => void, a: A, b: B): void
export function inTurn(
  action: (a: unknown, b: unknown, isOutermost?: boolean) => void,
  a?: unknown,
  b?: unknown,
): void {
  if (turn._active === true) return action(a, b)
  let errors
  turn._active = true
  try {
    try {
      action(a, b, true)
    } catch (error) {
      report(error)
    }
    for (let settle; (settle = turn._settle) !== undefined; settle()) turn._settle = undefined
  } finally {
    // No calls here: this must also work when the stack is full.
    errors = turn._errors
    turn._errors = undefined
    turn._active = false
    turn._fedBack = 0
  }
  if (errors !== undefined) throw errors.size > 1 ? new AggregateError(errors) : [...errors][0]
}
