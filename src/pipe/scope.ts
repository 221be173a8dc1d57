import { checkDuration, checkFunction, reject, toSource } from '../emitter/checks'
import { noteInput } from '../emitter/heights'
import { Job, schedule } from '../emitter/jobs'
import { postponer } from '../emitter/postpone'
import { areSettled, forgetSettled } from '../emitter/settled'
import {
  type Callback,
  close,
  COMPLETED,
  end,
  type Ending,
  failure,
  raise,
  send,
  Sink,
  Step,
} from '../emitter/sink'
import { cold, type Source } from '../emitter/source'
import { closerOf, toSink } from '../emitter/subscribe'
import { inTurn, isRunaway, report, turn } from '../emitter/turn'
import type { Emitter } from '../emitter/types'
import { atStart, wire } from '../emitter/wiring'
import type { Operator, Scope } from './types'

/** A scope as the kernel sees it: the node above the operator's output. */
export interface ScopeNode extends Scope {
  closed: boolean
  _inputs: Set<Sink>
  /** The sink that receives the values of the pipe's source. */
  _mainInput: Sink
  _job: Job
  /** Attaches a further input, and starts it unless a larger graph is being attached. */
  _listen(source: Source, sink: Sink): void
  /** Runs after the starts of its inputs, and so serves what waits for their first values. */
  _start(isOutermost: boolean): void
  _release(): void
}

/**
 * Sets an operator up in front of `output`. The inputs that it asks for meanwhile go into `inputs`:
 * attaching them from in here would cost a deep graph several times the stack.
 */
function openScope(operator: Operator<unknown>, output: Sink, inputs: [Source, Sink][]): ScopeNode {
  const cleanups = new Set<() => void>()
  const unsettled = new Set<() => void>()
  // One iterator for good: a new one would have to step over every deleted entry.
  const nextUnsettled = unsettled.values()
  let handleComplete: (() => void) | undefined
  let handleError: ((error: unknown) => void) | undefined
  let isSettingUp = true
  /** What the operator sent before the graph had started. */
  let early: (() => void)[] | undefined

  const emit = <T>(deliver: (sink: Sink, payload: T) => void, payload: T) => {
    if (isSettingUp && !early) {
      early = []
      atStart(() => {
        for (const sendEarly of early!) sendEarly()
        early = undefined
      })
    }
    if (early) early.push(deliver.bind(undefined, output, payload))
    else inTurn(deliver, output, payload)
  }

  const finish = (ending: Ending) => {
    if (scope.closed) return
    scope._release()
    emit(end, ending)
  }

  const attempt = (action: () => void) => {
    try {
      action()
    } catch (error) {
      if (scope.closed) report(error)
      else scope.error(error)
    }
  }

  const runNextUnsettled = () => {
    if (unsettled.size) {
      const action = nextUnsettled.next().value!
      unsettled.delete(action)
      attempt(action)
    }
    return unsettled.size > 0
  }

  const onSourceEnd = (ending: Ending) => {
    if (unsettled.size) scope.whenSettled(() => onSourceEnd(ending))
    else if (ending._failed) (handleError ?? scope.error)(ending._error)
    else (handleComplete ?? scope.complete)()
  }

  const mainInput = new Sink(Step.Call, undefined, output, onSourceEnd)

  const scope = {
    closed: false,
    _inputs: new Set([mainInput]),
    _mainInput: mainInput,

    complete: () => inTurn(finish, COMPLETED),
    error: error => inTurn(finish, failure(error)),
    onComplete(handle) {
      checkFunction('onComplete', (handleComplete = handle))
    },
    onError(handle) {
      checkFunction('onError', (handleError = handle))
    },
    onDispose(cleanup) {
      checkFunction('onDispose', cleanup)
      if (scope.closed) cleanup()
      else cleanups.add(() => cleanup())
    },

    subscribe(emitter, subscriber) {
      const sink = toSink('subscribe', subscriber, output)
      sink._onEnd ??= ending => ending._failed && raise(output, ending._error)
      scope._listen(toSource('subscribe', emitter), sink)
      return closerOf(sink)
    },

    whenSettled(action) {
      checkFunction('whenSettled', action)
      if (scope.closed || isRunaway()) return
      unsettled.add(action)
      inTurn(schedule, scope._job)
    },

    after(ms, action) {
      checkDuration('after', ms)
      checkFunction('after', action)
      let timer: ReturnType<typeof setTimeout> | undefined
      const cancel = () => {
        clearTimeout(timer)
        cleanups.delete(cancel)
      }
      const fire = () => {
        cleanups.delete(cancel)
        inTurn(attempt, action)
      }
      const set = () => cleanups.has(cancel) && (timer = setTimeout(fire, ms))
      if (!scope.closed) cleanups.add(cancel)
      if (postponer) postponer._timers.push([scope, set])
      else set()
      return cancel
    },

    _listen(source, sink) {
      if (scope.closed) return
      scope._inputs.add(sink)
      sink._onClose = () => scope._inputs.delete(sink)
      const attach = () => {
        source._attach(sink)
        noteInput(scope, sink)
      }
      if (isSettingUp) inputs.push([source, sink])
      else inTurn(wire, attach, !turn._active)
    },

    _start(isOutermost) {
      // What these add is feedback, which is left to the queue, where it is counted.
      for (let left = unsettled.size; left-- && areSettled([...scope._inputs], isOutermost);)
        runNextUnsettled()
      scope._job._pending = false
      if (unsettled.size) schedule(scope._job)
    },

    _release() {
      if (scope.closed) return
      scope.closed = true
      unsettled.clear()
      scope._inputs.forEach(close)
      cleanups.forEach(attempt)
      cleanups.clear()
    },
  } as ScopeNode

  scope._job = new Job(scope, runNextUnsettled)
  output._source = scope
  forgetSettled()
  attempt(() => {
    const onValue = operator(value => scope.closed || emit(send, value), scope)
    if (typeof onValue !== 'function') reject('pipe', 'an operator to return a function', onValue)
    mainInput._callback = onValue as Callback
  })
  isSettingUp = false
  return scope
}

/** An emitter that runs an operator for each subscriber. With no source, it has only what it subscribes to. */
export const scoped = <T>(operator: Operator<never, T>, source?: Source): Emitter<T> =>
  cold(output => {
    const inputs: [Source, Sink][] = []
    const scope = openScope(operator as Operator<unknown>, output, inputs)
    if (source) inputs.push([source, scope._mainInput])
    for (const [input, sink] of inputs) if (sink._step) input._attach(sink)
    atStart(scope._start)
  })
