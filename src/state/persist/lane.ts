// All that is done to one key of one storage in this page, one task after another. A task is a generator
// that yields what the storage returns, and so runs at once where that is no promise.
import { isThenable } from '../../support/plain'
import { Queue } from '../../support/queue'
import type { Storage } from './options'

export type Steps<T = void> = Generator<unknown, T, unknown>

/** Only lanes that have work. */
const lanes = /* @__PURE__ */ new WeakMap<Storage, Map<string, Lane>>()

class Lane {
  /** Each task takes its own errors. */
  _waiting = new Queue<Steps>()
  _current: Steps | undefined = undefined
  _isRunning = false

  constructor(readonly _onIdle: () => void) {}

  /** Drops all tasks. A call that the storage has yet to answer is still waited for. */
  _cancel(): void {
    this._waiting = new Queue()
    this._current = undefined
  }

  _add(task: Steps): void {
    this._waiting._add(task)
    if (!this._isRunning) this._run()
  }

  /** Goes on with the current task, given the storage's answer or failure, and then with the others. */
  _run(answer?: unknown, hasFailed?: boolean): void {
    this._isRunning = true
    for (let task; (task = this._current ??= this._waiting._size ? this._waiting._take() : undefined);) {
      const step = hasFailed ? task.throw(answer) : task.next(answer)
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

export function laneOf(storage: Storage, key: string): Lane {
  const byKey = lanes.get(storage) ?? new Map<string, Lane>()
  lanes.set(storage, byKey)
  if (!byKey.has(key)) byKey.set(key, new Lane(() => byKey.delete(key)))
  return byKey.get(key)!
}
