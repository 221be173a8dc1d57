// What the probe tells its witnesses, and the causes that it keeps track of.
import type { Ending, Source } from '../../kernel/delivery/shapes'
import { turn } from '../../kernel/delivery/turn'
import { Thrown } from '../../state/derived/outcome'
import { weak, type Weak } from '../../support/weak'
import { isHidden } from './anatomy'
import { captureStack } from './stack'

export type StopReason = 'filter' | 'repeat' | 'unpaired' | 'ended' | 'unheard' | 'held'

/** A publish, or a value or end of a source. */
export interface Cause {
  readonly id: number
  readonly emitter: Weak<Source>
  /** The one in whose delivery it was published, less that one's own. */
  readonly within?: Cause | undefined
  readonly stack?: string | undefined
}

export type Happening =
  | {
      readonly type: 'value'
      readonly value: unknown
      /** Of a query's entry: what has changed it, such as `'a patch'` or `'a refresh that invalidate asked for'`. */
      readonly why?: string
    }
  | { readonly type: 'complete' }
  | { readonly type: 'error'; readonly error: unknown }
  | { readonly type: 'stop'; readonly reason: StopReason }

export type Witness = (emitter: Source, happening: Happening, cause: Cause) => void

export const witnesses = /* @__PURE__ */ new Set<Witness>()
let causes = 0

export const tracing = {
  /** The cause of what is being delivered. */
  cause: undefined as Cause | undefined,
  /** Whether the next write is that of a connection, and so no publish of its own. */
  isConnecting: false,
  /** Counts what scopes have sent or put off, to tell when one has done neither. */
  scopeActions: 0,
  /** How many witnesses want the stack of each publish. */
  stackTakers: 0,
}

/** What last reached each node, which is the cause of what it does later. */
export const lastCauses = /* @__PURE__ */ new WeakMap<object, Cause>()
/** Hubs whose end has been told, which each of their subscribers gets. */
export const toldEnds = /* @__PURE__ */ new WeakSet<object>()

export const newCause = (emitter: Source, within?: Cause): Cause => ({
  id: ++causes,
  emitter: weak(emitter),
  stack: tracing.stackTakers ? captureStack() : undefined,
  within: within && { id: within.id, emitter: within.emitter },
})

/** Stands for the turn that is under way: its set of errors, which it drops as it ends. */
export const currentTurn = (): Set<unknown> => (turn._phase ? (turn._errors ??= new Set()) : new Set())

export function because<T>(cause: Cause | undefined, action: () => T): T {
  const outer = tracing.cause
  tracing.cause = cause
  try {
    return action()
  } finally {
    tracing.cause = outer
  }
}

export function keepingCause<A>(action: (argument: A) => void): (argument?: A) => void {
  const cause = tracing.cause
  return argument => because(cause, () => action(argument!))
}

export function tell(emitter: Source, happening: Happening): void {
  if (isHidden(emitter)) return
  const cause = tracing.cause ?? newCause(emitter)
  for (const witness of witnesses) witness(emitter, happening, cause)
}

export const stop = (emitter: Source, reason: StopReason) => tell(emitter, { type: 'stop', reason })
export const ended = (ending: Ending): Happening =>
  ending._failed ? { type: 'error', error: ending._error } : { type: 'complete' }
export const held = (outcome: unknown): Happening =>
  outcome instanceof Thrown ? { type: 'error', error: outcome._error } : { type: 'value', value: outcome }
