import { expose } from '../emitter/expose'
import type { Emitter, Stateful } from '../emitter/types'
import { toSource } from '../kernel/delivery/checks'
import { type Sink, type Source, Step } from '../kernel/delivery/shapes'
import { isRunaway, turn } from '../kernel/delivery/turn'
import { atStart } from '../kernel/delivery/wiring'
import { closeInputs, Input } from '../kernel/joins/input'
import { LazyHub } from '../kernel/runs/lazyHub'
import { endSubscribers } from './restartable'

export class Held extends LazyHub {
  readonly _remembers = true

  constructor(
    readonly _upstream: Source,
    /** The initial value, which hydration assumes that the server rendered. */
    readonly _initial: unknown,
  ) {
    super()
    this._store(_initial)
    turn._builder?._adopt(this)
  }

  override _attach(sink: Sink): void {
    if (sink._owner?._gates(this, sink)) return
    const isFirst = !this._first && !this._firstInput
    this._link(sink)
    if (isFirst) this._upstream._attach(new Input(this, 0, Step.Feed, ending => endSubscribers(this, ending)))
    // Replay only after the emitter has started, since its first value would make the kept one out of date.
    atStart(() => this._catchUp(sink))
  }

  _receive(value: unknown): void {
    if (isRunaway()) return
    turn._writes++
    this._emit(value)
  }

  _stop(): void {
    closeInputs(this)
  }
}

/**
 * Makes a read-only stateful value of an emitter's latest value. It subscribes only while it is watched,
 * and keeps its value in between: `getValue` starts nothing. It ends with the emitter, and the next
 * subscriber starts that again. To make state of an emitter, prefer this to `remember` and
 * `statefulStreamFromEmitter`.
 *
 * @example
 * const ticks = hold(pipe(periodic(100), take(2)), -1)
 * console.log(getValue(ticks)) // logs -1
 * subscribe(derive([ticks], n => n + 1), console.log) // logs 0, 1, 2
 */
export function hold<T>(emitter: Emitter<T>, initial: NoInfer<T>): Stateful<T>
/** The initial value may be of another type, such as `undefined`. */
export function hold<T, Initial>(emitter: Emitter<T>, initial: Initial): Stateful<T | Initial>
export function hold(emitter: Emitter<unknown>, initial: unknown): Stateful<unknown> {
  return expose(new Held(toSource('hold', emitter), initial))
}
