// The half of a scope that waits: it is a join for `whenSettled`, and a sample for `whenCurrent`.
import { checkFunction } from '../kernel/checks'
import type { Input } from '../kernel/input'
import type { Owner } from '../kernel/owner'
import { Queue } from '../kernel/queue'
import { enqueueSample, releaseJoinsBehind, type Sample } from '../kernel/samples'
import { enqueue, run, scheduler } from '../kernel/scheduler'
import { isSettled } from '../kernel/search'
import { inTurn, isRunaway, turn } from '../kernel/turn'

interface Task {
  readonly _action: () => void
  /** The event that asked for it. */
  readonly _event: number
}

/** Each task has an entry of its own with the scheduler, since its feedback may unsettle the inputs again. */
export abstract class TaskNode implements Sample {
  closed = false
  _samples: Queue<Task> | undefined = undefined
  _joins: Queue<Task> | undefined = undefined
  /** The functions that users have given and that have yet to run. */
  _asked: Set<() => void> | undefined = undefined

  _firstInput: Input | undefined = undefined
  _staleInputs: Input | undefined = undefined
  _cleanOutputs: Input | undefined = undefined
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

  _attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      this._caught(error)
    }
  }

  _hasTasks(): boolean {
    return this._countTasks() > 0
  }

  _countTasks(): number {
    return (this._samples?._size ?? 0) + (this._joins?._size ?? 0)
  }

  _addSample(action: () => void): void {
    if (this.closed || isRunaway()) return
    ;(this._samples ??= new Queue())._add({ _action: action, _event: turn._event })
    enqueueSample(this)
  }

  _addJoin(action: () => void): void {
    if (this.closed || isRunaway()) return
    ;(this._joins ??= new Queue())._add({ _action: action, _event: turn._event })
    enqueue(this)
  }

  _afterTasks(action: () => void): void {
    if (this._joins?._size) this._addJoin(action)
    else this._addSample(action)
  }

  whenSettled(action: () => void): void {
    checkFunction('whenSettled', action)
    this._ask(action, this._addJoin)
  }

  whenCurrent(action: () => void): void {
    checkFunction('whenCurrent', action)
    this._ask(action, this._addSample)
  }

  _ask(action: () => void, add: (action: () => void) => void): void {
    const asked = (this._asked ??= new Set())
    inTurn(() => {
      if (asked.has(action) || this.closed || isRunaway()) return
      asked.add(action)
      add.call(this, () => asked.delete(action) && action())
    })
  }

  /** For a scope that has just started. What these tasks add is left to the scheduler, which counts feedback. */
  _runWhileSettled(): void {
    for (let left = this._countTasks(); left > 0 && this._isWaiting && isSettled(this); left--) run(this)
  }

  _run(): void {
    const samples = this._samples
    const isSample = this._sampledIn !== undefined
    const task = (isSample ? samples : this._joins)!._take()
    this._sampledIn = samples?._oldest?._item._event
    this._isWaiting = this._hasTasks()
    if (this.closed === false) this._attempt(task._action)
    if (isSample) releaseJoinsBehind(this)
  }
}
