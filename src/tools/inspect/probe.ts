// Watches the kernel for as long as anybody listens, by standing in for a few of its functions. Each
// stand-in does what the original does, in the same order, and says what happened.
import { Hub } from '../../kernel/delivery/hub'
import { NOTHING } from '../../kernel/delivery/shapes'
import { intercept } from '../../kernel/delivery/sink'
import { StreamHub } from '../../kernel/delivery/streamHub'
import { ScopeNode } from '../../pipe/scope'
import { TaskNode } from '../../pipe/tasks'
import { Derived } from '../../state/derived/derived'
import { Formula } from '../../state/derived/formula'
import { isSame } from '../../state/derived/outcome'
import { View } from '../../state/derived/revision'
import { Entry } from '../../state/resource/entry'
import type { EntryEvent } from '../../state/resource/events'
import { InputResource } from '../../state/resource/inputResource'
import { CombinedRun } from '../../transformers/combinedRun'
import { emitterOf, isHidden, kindOf } from './anatomy'
import { explain, noteAsker } from './calls'
import {
  because,
  type Cause,
  ended,
  held,
  keepingCause,
  lastCauses,
  newCause,
  stop,
  tell,
  toldEnds,
  tracing,
  type Witness,
  witnesses,
} from './happenings'
import { watchForLoops } from './loopNames'
import { patch, patchStores } from './patch'
import { causeAt, sendStepwise, tellEnd } from './stepwise'

/** What a query's function or a subscription does to an entry is a cause of its own, and that of the answer. */
function asCauseOf(entry: Entry, action: () => void, earlier?: Cause): void {
  const cause = tracing.cause ?? earlier ?? newCause(emitterOf(entry))
  lastCauses.set(entry, cause)
  because(cause, action)
}

/** A resource that goes from one load to the next has the same state, but the publish has not stopped there. */
function stopAsRepeat(formula: Formula): void {
  // A list of calls or a count of loads is checked at every change of its kind, and most do not concern it.
  if (formula instanceof View) return
  const load = formula instanceof InputResource && formula._chosen()
  const hasCausedLoad = load && tracing.cause && lastCauses.get(load) === tracing.cause
  if (!hasCausedLoad) stop(formula, 'repeat')
}

/** The event that an entry is handling, and how the entry stood before it. */
let handling: { entry: Entry; event: EntryEvent; wasLoading: boolean; wasDue: boolean } | undefined

const whyOf = (hub: Hub) =>
  handling?.entry === hub && { why: explain(handling.entry, handling.event, handling.wasLoading) }

function install(): (() => void)[] {
  // Its patch is for good, so it has to lie beneath these.
  watchForLoops()
  return [
    intercept(
      send => (sink, value) => because(causeAt(sink), () => sendStepwise(send, sink, value)),
      end => (sink, ending) =>
        because(causeAt(sink), () => {
          tellEnd(sink, ending)
          end(sink, ending)
        }),
    ),
    patch(StreamHub.prototype, original => ({
      _write(value) {
        const cause = tracing.isConnecting ? tracing.cause : newCause(this, tracing.cause)
        tracing.isConnecting = false
        because(cause, () => {
          const isHeard = this._first !== undefined
          if (this._ending) return stop(this, 'ended')
          original._write.call(this, value)
          if (!isHeard && !this._remembers) stop(this, 'unheard')
        })
      },
    })),
    ...patchStores((hub, value) => {
      if (isHidden(hub)) return
      // A stream, `hold` and a derived value each store once as they are made, which is no news.
      if (hub._version > 0 || !(hub instanceof StreamHub || hub._first === undefined))
        tell(emitterOf(hub), { ...held(value), ...whyOf(hub) })
    }),
    patch(Hub.prototype, original => ({
      _enqueue(delivery) {
        const isEnding = this._ending && !(this instanceof Derived) && !toldEnds.has(this)
        because(tracing.cause ?? (isEnding ? newCause(emitterOf(this)) : undefined), () => {
          if (isEnding) tell(emitterOf(this), ended(this._ending!))
          if (isEnding) toldEnds.add(this)
          delivery._make = keepingCause(delivery._make.bind(delivery))
          original._enqueue.call(this, delivery)
        })
      },
    })),
    patch(Formula.prototype, original => ({
      // One that only other derived values read sends nothing.
      _compute() {
        const before = this._outcome
        original._compute.call(this)
        if (!this._first || this._subscribers > 0 || (this as Derived)._isRunning) return
        if (isSame(before, this._outcome)) stopAsRepeat(this)
        else tell(this, held(this._outcome))
      },
    })),
    patch(Derived.prototype, original => ({
      _receive() {
        if (tracing.cause) lastCauses.set(this, tracing.cause)
        original._receive.call(this)
      },
      _run(inPast) {
        const [version, sent] = [this._version, this._value]
        because(lastCauses.get(this) ?? tracing.cause, () => {
          original._run.call(this, inPast)
          if (sent !== NOTHING && this._value === sent && this._version === version && !this._isWaiting)
            stopAsRepeat(this)
        })
      },
    })),
    patch(Entry.prototype, original => ({
      _handle(event) {
        const outer = handling
        handling = {
          entry: this,
          event,
          wasLoading: this._value.status === 'loading',
          wasDue: this._isDue || this._isInFlight(),
        }
        try {
          asCauseOf(this, () => original._handle.call(this, event))
        } finally {
          handling = outer
        }
      },
      _showState(isNews) {
        if (handling?.entry === this) noteAsker(this, handling.event, handling.wasDue)
        original._showState.call(this, isNews)
      },
      _run() {
        asCauseOf(this, () => original._run.call(this), lastCauses.get(this))
      },
    })),
    patch(CombinedRun.prototype, original => ({
      _run() {
        because(lastCauses.get(this) ?? tracing.cause, () => {
          original._run.call(this)
          if (this._missing > 0 && !this._ending && lastCauses.has(this)) stop(this._emitter, 'unpaired')
        })
      },
    })),
    patch(TaskNode.prototype, original => ({
      _addTask(event, action, argument) {
        const scope = this as ScopeNode
        const act = (given: typeof argument) => {
          const actionsBefore = tracing.scopeActions
          action(given!)
          const isUnpaired =
            tracing.scopeActions === actionsBefore &&
            !scope.closed &&
            kindOf(scope._emitter) === 'withLatestFrom'
          if (isUnpaired) stop(scope._emitter, 'unpaired')
        }
        tracing.scopeActions++
        return original._addTask.call(this, event, keepingCause(act) as (argument: unknown) => void, argument)
      },
    })),
    patch(ScopeNode.prototype, original => ({
      after(ms, action) {
        return original.after.call(this, ms, typeof action === 'function' ? keepingCause(action) : action)
      },
    })),
  ]
}

let uninstall: (() => void)[] = []

/** Tells a witness of all that happens to any emitter, until the returned function is called. */
export function addWitness(witness: Witness, takesStacks: boolean): () => void {
  if (!witnesses.size) uninstall = install()
  witnesses.add(witness)
  if (takesStacks) tracing.stackTakers++
  return () => {
    if (!witnesses.delete(witness)) return
    if (takesStacks) tracing.stackTakers--
    if (!witnesses.size) for (const undo of uninstall) undo()
  }
}
