// The half of a scope that waits: it is a join for `whenSettled`, and a sample for `whenCurrent`.
import { checkFunction } from '../kernel/delivery/checks'
import type { Edge, Owner } from '../kernel/delivery/shapes'
import { inTurn, isRunaway, turn } from '../kernel/delivery/turn'
import type { Job } from '../kernel/joins/job'
import { enqueue, run, scheduler } from '../kernel/joins/scheduler'
import { isSettled } from '../kernel/joins/search'
import { releaseLine } from '../kernel/samples/lines'
import { enqueueSample } from '../kernel/samples/samples'

interface Task {
  readonly _action: (argument: never) => void
  readonly _argument: unknown
  /** The event that asked for it, if it is a sample. */
  readonly _event: number | undefined
  _next: Task | undefined
}

type Asked = WeakMap<() => void, boolean>

function runAsked([asked, action]: readonly [Asked, () => void]): void {
  asked.set(action, false)
  action()
}

/** Each task has an entry of its own with the scheduler, since its feedback may unsettle the inputs again. */
export abstract class TaskNode implements Job {
  closed = false
  /** The ends of the list of its tasks. Set only while there are some. */
  _firstTask: Task | undefined = undefined
  _lastTask: Task | undefined = undefined
  /** The samples come first in there. Set only while there are some. */
  _lastSample: Task | undefined = undefined
  /** For each function that a user has given, whether it has yet to run. A set would shrink and grow each time. */
  _asked: Asked | undefined = undefined

  _firstInput: Edge | undefined = undefined
  _marks: Edge | undefined = undefined
  _visit = 0

  _isWaiting = false
  _isRunning = false
  _rank = 0
  _ranIn = scheduler._round
  _yieldedAt = 0
  _sampledIn: number | undefined = undefined
  _onHeldUp: (() => void) | undefined = undefined

  constructor(readonly _owner: Owner | undefined) {}

  abstract _release(): void
  abstract _caught(error: unknown): void

  _attempt<T>(action: (argument: T) => void, argument?: T): void {
    try {
      action(argument!)
    } catch (error) {
      this._caught(error)
    }
  }

  /** Adds a sample of an event, or else a join. Samples go in front of joins, which may wait much longer. */
  _addTask<T>(event: number | undefined, action: (argument: T) => void, argument?: T): boolean {
    if (this.closed || isRunaway()) return false
    const task: Task = { _action: action, _argument: argument, _event: event, _next: undefined }
    const before = event === undefined ? this._lastTask : this._lastSample
    if (event !== undefined) this._lastSample = task
    task._next = before ? before._next : this._firstTask
    if (before) before._next = task
    else this._firstTask = task
    if (task._next === undefined) this._lastTask = task
    if (event === undefined) enqueue(this)
    else enqueueSample(this, event)
    return true
  }

  whenSettled(action: () => void): void {
    this._ask('whenSettled', undefined, action)
  }

  whenCurrent(action: () => void): void {
    this._ask('whenCurrent', turn._event, action)
  }

  _ask(caller: string, event: number | undefined, action: () => void): void {
    checkFunction(caller, action)
    if (!turn._phase) return inTurn(() => this._ask(caller, event, action))
    const asked = (this._asked ??= new WeakMap())
    if (asked.get(action) !== true && this._addTask(event, runAsked, [asked, action] as const))
      asked.set(action, true)
  }

  /** For a scope that has just started. What these tasks add is left to the scheduler, which counts feedback. */
  _runWhileSettled(): void {
    for (let last = this._lastTask, task; task !== last && (task = this._firstTask) && isSettled(this);)
      run(this)
  }

  _run(): void {
    const { _action: action, _argument: argument, _event: event, _next: next } = this._firstTask!
    this._firstTask = next
    if (next === undefined) this._lastTask = undefined
    this._sampledIn = next?._event
    if (this._sampledIn === undefined) this._lastSample = undefined
    this._isWaiting = next !== undefined
    if (this.closed === false) this._attempt(action, argument as never)
    if (event !== undefined && this._sampledIn === undefined) releaseLine(this)
  }
}
