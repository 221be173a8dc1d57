import { unannounced } from './act'
import { afterThisTask } from '../../../support/afterThisTask'

/** What a render throws to suspend. Unlike a promise, it can wake the render within the current task. */
export class Suspension {
  /** None once it has woken them. */
  _listeners: (() => void)[] | undefined = []

  constructor(
    /** Hears of each listener. In a browser the first comes from the render, and the second from its commit. */
    readonly _onListener?: (count: number) => void,
  ) {}

  then(wake: () => void): void {
    if (this._listeners) {
      const count = this._listeners.push(wake)
      this._onListener?.(count)
    } else if (this._onListener) wake()
    else afterThisTask(wake)
  }

  _wake(): void {
    const listeners = this._listeners
    this._listeners = undefined
    unannounced(() => listeners?.forEach(wake => wake()))
  }
}
