import { addTo, removeFrom } from '../emitter/bag'
import { checkDuration, checkFunction, reject, toSource } from '../emitter/checks'
import { noteInput } from '../emitter/heights'
import { type Job, schedule } from '../emitter/jobs'
import { postponer } from '../emitter/postpone'
import { atSettledStart } from '../emitter/settled'
import { type Callback, close, COMPLETED, end, type Ending, failure, send, Sink, Step } from '../emitter/sink'
import { cold, type Source } from '../emitter/source'
import { closerOf, toSink } from '../emitter/subscribe'
import { inTurn, isRunaway, report } from '../emitter/turn'
import type { Emitter } from '../emitter/types'
import { atStart, wire } from '../emitter/wiring'
import type { Operator, Scope } from './types'

/** A scope as the kernel sees it: the node above the operator's output. */
export interface ScopeNode extends Scope, Job {
  closed: boolean
  _inputs: Sink[]
  /** The sink that receives the values of the pipe's source. */
  _mainInput: Sink
  _release(): void
}

/**
 * Sets an operator up in front of `output`. The inputs that it asks for meanwhile go into `toAttach`:
 * attaching them from in here would cost a deep graph several times the stack.
 */
function openScope(
  operator: Operator<unknown>,
  output: Sink,
  toAttach: [Source, Sink][] | undefined,
): ScopeNode {
  const cleanups = new Set<() => void>()
  const unsettled = new Set<() => void>()
  // One iterator for good: a new one would have to step over every deleted entry.
  const nextUnsettled = unsettled.values()
  let handleComplete: (() => void) | undefined
  let handleError: ((error: unknown) => void) | undefined
  /** What the operator sent before the graph had started. */
  let early: (() => void)[] | undefined = []

  const finish = (ending: Ending) => {
    if (scope.closed) return
    scope._release()
    if (early) early.push(() => end(output, ending))
    else end(output, ending)
  }

  const done = (value: unknown) => {
    if (scope.closed) return
    if (early) early.push(send.bind(undefined, output, value))
    else inTurn(send, output, value)
  }

  const attempt = (action: () => void) => {
    try {
      action()
    } catch (error) {
      if (scope.closed) report(error)
      else scope.error(error)
    }
  }

  const onSourceEnd = (ending: Ending) => {
    if (unsettled.size) scope.whenSettled(() => onSourceEnd(ending))
    else if (ending._failed) (handleError ?? scope.error)(ending._error)
    else (handleComplete ?? scope.complete)()
  }

  const mainInput = new Sink(Step.Call, undefined, output, onSourceEnd)
  const inputs = [mainInput]

  const forgetInput = (input: Sink) => removeFrom(inputs, input)

  const startInput = (source: Source, input: Sink, isOutermost?: boolean) => {
    wire(source, input, isOutermost)
    noteInput(scope, input)
  }

  const scope: ScopeNode = {
    _pending: true,
    _height: 0,
    _measuredIn: undefined,
    _nextJob: undefined,
    _inputs: inputs,
    _mainInput: mainInput,
    closed: false,

    complete: () => inTurn(finish, COMPLETED),
    error: error => inTurn(finish, failure(error)),
    onComplete: handle => checkFunction('onComplete', (handleComplete = handle)),
    onError: handle => checkFunction('onError', (handleError = handle)),
    onDispose(cleanup) {
      checkFunction('onDispose', cleanup)
      if (scope.closed) cleanup()
      else cleanups.add(() => cleanup())
    },

    subscribe(emitter, subscriber) {
      const source = toSource('subscribe', emitter)
      const observer = typeof subscriber === 'function' ? { next: subscriber } : subscriber
      const input = toSink(observer, output)
      const unsubscribe = closerOf(input)
      // Values that go straight to `done` need not leave the loop of `send`.
      if (observer.next === done) input._step = Step.Pass
      observer.start?.(unsubscribe)
      if (scope.closed || !input._step) return unsubscribe
      addTo(inputs, input)
      input._onClose = forgetInput
      if (toAttach) toAttach.push([source, input])
      else inTurn(startInput, source, input)
      return unsubscribe
    },

    whenSettled(action) {
      checkFunction('whenSettled', action)
      if (scope.closed || isRunaway()) return
      unsettled.add(action)
      inTurn(schedule, scope)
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

    _waitsFor: () => (unsettled.size ? scope : undefined),

    // One action at a time, since its feedback may unsettle the inputs again.
    _run() {
      if (unsettled.size) {
        const action = nextUnsettled.next().value!
        unsettled.delete(action)
        attempt(action)
      }
      return unsettled.size > 0
    },

    _release() {
      if (scope.closed) return
      scope.closed = true
      unsettled.clear()
      for (const input of [...inputs]) close(input)
      cleanups.forEach(attempt)
      cleanups.clear()
    },
  }

  output._source = scope
  attempt(() => {
    const onValue = operator(done, scope)
    if (typeof onValue !== 'function') reject('pipe', 'an operator to return a function', onValue)
    mainInput._callback = onValue as Callback
  })
  toAttach = undefined
  atStart(() => {
    for (const sendEarly of early!) sendEarly()
    early = undefined
  })
  return scope
}

/** An emitter that runs an operator for each subscriber. With no source, it has only what it subscribes to. */
export const scoped = <T>(operator: Operator<never, T>, source?: Source): Emitter<T> =>
  cold(output => {
    const toAttach: [Source, Sink][] = []
    const scope = openScope(operator as Operator<unknown>, output, toAttach)
    if (source) toAttach.push([source, scope._mainInput])
    // By index: an iterator would double this frame, which a deep graph stacks up.
    for (let index = 0; index < toAttach.length; index++) {
      const input = toAttach[index]!
      if (input[1]._step) input[0]._attach(input[1])
    }
    atSettledStart(scope, true, scope._run)
  })
