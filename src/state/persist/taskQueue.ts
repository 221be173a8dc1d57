// All that is done to one key of one storage in this page, one task after another. A task is a generator
// that yields what the storage returns, and so runs at once where that is no promise.
import { isThenable } from '../../support/plain'
import { Queue } from '../../support/queue'
import type { Storage } from './options'

export type Steps<T = void> = Generator<unknown, T, unknown>

interface Task {
  /** The steps of one task. They must catch their own errors. */
  readonly _steps: Steps
  /** Set for a task that `_cancel` leaves alone. */
  readonly _mustRun: boolean | undefined
}

/** Only queues that have work. */
const queues = /* @__PURE__ */ new WeakMap<Storage, Map<string, TaskQueue>>()

class TaskQueue {
  _waiting = new Queue<Task>()
  _current: Task | undefined = undefined
  _isRunning = false

  constructor(readonly _onIdle: () => void) {}

  /** Drops the reads and writes. A call that the storage has yet to answer is still waited for. */
  _cancel(): void {
    for (let left = this._waiting._size; left > 0; left--) {
      const task = this._waiting._take()
      if (task._mustRun) this._waiting._add(task)
    }
    if (!this._current?._mustRun) this._current = undefined
  }

  _add(steps: Steps, mustRun?: boolean): void {
    this._waiting._add({ _steps: steps, _mustRun: mustRun })
    if (!this._isRunning) this._run()
  }

  /** Goes on with the current task, given the storage's answer or failure, and then with the others. */
  _run(answer?: unknown, hasFailed?: boolean): void {
    this._isRunning = true
    for (let task; (task = this._current ??= this._waiting._size ? this._waiting._take() : undefined);) {
      const step = hasFailed ? task._steps.throw(answer) : task._steps.next(answer)
      hasFailed = false
      answer = step.value
      if (step.done) this._current = undefined
      else if (isThenable(answer)) {
        return void answer.then(
          value => this._run(value),
          error => this._run(error, !!this._current),
        )
      }
    }
    this._onIdle()
  }
}

export function tasksOf(storage: Storage, key: string): TaskQueue {
  const byKey = queues.get(storage) ?? new Map<string, TaskQueue>()
  queues.set(storage, byKey)
  if (!byKey.has(key)) byKey.set(key, new TaskQueue(() => byKey.delete(key)))
  return byKey.get(key)!
}

/** Runs steps that may throw, hands their error on, and then calls `atEnd`. */
export function* guarded(steps: Steps, onError: (error: unknown) => void, atEnd?: () => void): Steps {
  try {
    yield* steps
  } catch (error) {
    onError(error)
  }
  atEnd?.()
}
