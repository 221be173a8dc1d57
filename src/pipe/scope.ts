import { closerOf, endHandlerOf } from '../emitter/subscribe'
import type { Emitter, Unsubscribe } from '../emitter/types'
import { checkDuration, checkFunction, reject, toSource } from '../kernel/delivery/checks'
import {
  type Callback,
  type Edge,
  type EndHandler,
  type Ending,
  type Sink,
  type Source,
  Step,
} from '../kernel/delivery/shapes'
import { close, COMPLETED, end, failure, send } from '../kernel/delivery/sink'
import { inTurn, Phase, report, turn } from '../kernel/delivery/turn'
import { atStart, wire } from '../kernel/delivery/wiring'
import { closeInputs, Input } from '../kernel/joins/input'
import { whenLive } from '../kernel/runs/owner'
import { shallow } from '../kernel/runs/shallow'
import type { Planned } from './plan'
import { TaskNode } from './tasks'
import type { InputObserver, Operator, Scope } from './types'

export const enum Stage {
  /** The operator's set-up is running. */
  SettingUp,
  /** The graph around it is being attached and started. */
  Starting,
  Started,
}

const USE_THROUGH = 'To make a step of a function of the source, write through(source => …)'

/** A step that takes its argument for the source hands `done`, a function, to something that expects an emitter. */
const withAdvice = (error: unknown) =>
  error instanceof TypeError && /emitter[^,]*, got function|no function/.test(error.message)
    ? new TypeError(`pipe: expected an operator, which gets done and not the source. ${USE_THROUGH}`, {
        cause: error,
      })
    : error

/** Set by the first `finalize` that ends, whose action must run before an operator subscribes to what follows. */
export const successors: { _beforeStart?: (scope: Scope) => void } = {}

/** The kernel's side of a scope, which built-in operators may use. It survives a copy by spreading. */
export const nodeOf = (scope: Scope): ScopeNode => (scope as ScopeNode)._node

/** One operator in one subscription: the node above its output. An input's key is its source. */
export class ScopeNode extends TaskNode implements Scope {
  readonly _node = this
  _stage = Stage.SettingUp
  /** The input that receives the values of the pipe's source, if there is one. */
  readonly _mainInput: Input | undefined
  _handleComplete: (() => void) | undefined = undefined
  _handleError: ((error: unknown) => void) | undefined = undefined
  _cleanups: (() => void)[] | undefined = undefined
  /** What cancels each timer that has yet to fire. */
  _timers: Set<() => void> | undefined = undefined
  /** What it sent during its set-up, and after that. Set only until the graph has been attached. */
  _early: (() => void)[] | undefined = undefined
  /** The scope that a user's operator got. */
  _bound: { closed: boolean } | undefined = undefined

  readonly _done = (value: unknown): void => {
    if (this.closed === true) return
    if (this._stage === Stage.SettingUp || this._early !== undefined) this._sendEarly(send, value)
    else if (turn._phase === Phase.Idle) inTurn(send, this._output, value)
    else send(this._output, value)
  }

  constructor(
    readonly _emitter: Source,
    readonly _output: Sink,
    upstream: Source | undefined,
  ) {
    super(_output._owner)
    _output._source = this
    this._mainInput = upstream && new Input(this, upstream, Step.Call, onSourceEnd, undefined, _output)
  }

  /** Runs the operator's set-up, and returns the last of the inputs that are now to be attached. */
  _setUp(operator: Operator<unknown> & Planned): Edge | undefined {
    const main = this._mainInput
    try {
      const onValue = operator(this._done, operator._kind ? this : bind(this))
      if (typeof onValue !== 'function')
        reject('pipe', 'an operator to return a function', onValue, `an emitter. ${USE_THROUGH}`)
      if (main?._step) {
        main._callback = onValue
        main._step = this._stepFor(onValue)
      }
    } catch (error) {
      this._caught(operator._kind ? error : withAdvice(error))
    }
    this._stage = Stage.Starting
    return this._firstInput?._previousInput
  }

  /** Call once its inputs are attached, so that it starts after them. */
  _startLast(): void {
    atStart(() => {
      this._stage = Stage.Started
      this._runWhileSettled()
    })
  }

  /** Values that go straight to `done` need not leave the loop of `send`. */
  _stepFor(onValue: unknown): Step {
    return onValue === this._done && this._early === undefined ? Step.Pass : Step.Call
  }

  _sendEarly<T>(action: (sink: Sink, what: T) => void, what: T): void {
    const output = this._output
    if (!this._early) {
      const early = (this._early = [] as (() => void)[])
      output._seen = -1
      atStart(() => {
        output._seen = 0
        for (const next of early) next()
        this._early = undefined
      })
    }
    this._early.push(() => action(output, what))
  }

  /** Makes a further input, which `_attachInput` then attaches. */
  _newInput(source: Source, onValue: Callback, onEnd: EndHandler): Input {
    return new Input(this, source, this._stepFor(onValue), onEnd, onValue, this._output)
  }

  _attachInput(input: Input): void {
    if (this.closed) close(input)
    else if (!input._step || this._stage === Stage.SettingUp) return
    // Without `inTurn` where it can be, as recursion through inner emitters stacks these frames up.
    else if (turn._phase) wire(input._key as Source, input)
    else inTurn(wire, input._key as Source, input)
  }

  /** Makes and attaches a further input. Unless `onEnd` takes over, its error goes downstream. */
  _listen(source: Source, onValue: Callback, onEnd: EndHandler = endOnError): Input {
    const input = this._newInput(source, onValue, onEnd)
    this._attachInput(input)
    return input
  }

  _caught(error: unknown): void {
    if (this.closed) report(error)
    else this.error(error)
  }

  _finish(ending?: Ending): void {
    if (this.closed) return
    this.closed = true
    if (this._bound) this._bound.closed = true
    shallow(dispose, this, ending)
  }

  _release(): void {
    this._finish()
  }

  complete(): void {
    inTurn(finish, this, COMPLETED)
  }

  error(error: unknown): void {
    inTurn(finish, this, failure(error))
  }

  onComplete(handle: () => void): void {
    checkFunction('onComplete', (this._handleComplete = handle))
  }

  onError(handle: (error: unknown) => void): void {
    checkFunction('onError', (this._handleError = handle))
  }

  onDispose(cleanup: () => void): void {
    checkFunction('onDispose', cleanup)
    if (this.closed) cleanup()
    else if (this._cleanups) this._cleanups.push(cleanup)
    else this._cleanups = [cleanup]
  }

  subscribe<T>(emitter: Emitter<T>, subscriber: ((value: T) => void) | InputObserver<T>): Unsubscribe {
    const source = toSource('subscribe', emitter)
    if (this._stage !== Stage.SettingUp) successors._beforeStart?.(this)
    if (typeof subscriber === 'function') return closerOf(this._listen(source, subscriber as Callback))
    const onEnd = endHandlerOf(subscriber, this._output)
    const onValue =
      subscriber.next === this._done ? this._done : (value: unknown) => subscriber.next?.(value as T)
    const input = this._newInput(source, onValue, onEnd)
    const unsubscribe = closerOf(input)
    subscriber.start?.(unsubscribe)
    this._attachInput(input)
    return unsubscribe
  }

  after(ms: number, action: () => void): () => void {
    checkDuration('after', ms)
    checkFunction('after', action)
    const timers = (this._timers ??= new Set())
    let timer: ReturnType<typeof setTimeout> | undefined
    const cancel = () => {
      clearTimeout(timer)
      timers.delete(cancel)
    }
    const fire = () => {
      timers.delete(cancel)
      inTurn(() => this._attempt(action))
    }
    if (!this.closed) timers.add(cancel)
    whenLive(this._owner, () => timers.has(cancel) && (timer = setTimeout(fire, ms)))
    return cancel
  }
}

const endOnError: EndHandler = (ending, input) => ending._failed && end(input._downstream!, ending)

const finish = (scope: ScopeNode, ending: Ending) => scope._finish(ending)

function dispose(scope: ScopeNode, ending: Ending | undefined): void {
  closeInputs(scope)
  scope._timers?.forEach(cancel => cancel())
  scope._cleanups?.forEach(cleanup => scope._attempt(cleanup))
  scope._cleanups = undefined
  if (ending === undefined) return
  if (scope._stage === Stage.SettingUp || scope._early) scope._sendEarly(end, ending)
  else end(scope._output, ending)
}

/** The source's end waits behind the scope's tasks. */
function onSourceEnd(ending: Ending, input: Sink): void {
  const scope = input._node as ScopeNode
  const { _handleComplete: handleComplete, _handleError: handleError } = scope
  if (scope._lastTask) scope._addTask(scope._lastTask._event, () => onSourceEnd(ending, input))
  else if (ending._failed && handleError) handleError(ending._error)
  else if (!ending._failed && handleComplete) handleComplete()
  else scope._finish(ending)
}

/** A user's operator may take the scope's functions apart. */
function bind(node: ScopeNode): Scope {
  const scope = {
    _node: node,
    closed: false,
    complete: () => node.complete(),
    error: (error: unknown) => node.error(error),
    onComplete: node.onComplete.bind(node),
    onError: node.onError.bind(node),
    onDispose: node.onDispose.bind(node),
    subscribe: node.subscribe.bind(node),
    whenSettled: node.whenSettled.bind(node),
    whenCurrent: node.whenCurrent.bind(node),
    after: node.after.bind(node),
  }
  return (node._bound = scope)
}
