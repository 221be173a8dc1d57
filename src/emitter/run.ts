import { addTo } from './bag'
import { Hub } from './hub'
import { close, type Receiver, Sink, Step } from './sink'
import { Source } from './source'

/** An emitter whose subscribers share one run, which the first of them starts. */
export class Shared extends Source {
  _current: Run | undefined = undefined

  constructor(readonly _newRun: (owner: Shared) => Run) {
    super()
  }

  _attach(sink: Sink): void {
    if (this._current) return this._current._attach(sink)
    const run = (this._current = this._newRun(this))
    run._link(sink)
    run._open()
  }
}

/** Told when a run loses a subscriber but keeps others. Set while a cycle could be all that is left. */
let onLeave: ((run: Run) => void) | undefined

export function setOnLeave(listener: typeof onLeave): void {
  onLeave = listener
}

/** One run of a shared emitter. It is never restarted: the next subscriber gets a new one. */
export abstract class Run extends Hub implements Receiver {
  override _inputs: Sink[] = []

  constructor(
    remembers: boolean,
    readonly _owner: Shared,
  ) {
    super(remembers)
  }

  /** Attaches the inputs. */
  abstract _open(): void

  abstract _receive(value: unknown, index: number): void

  _listen(source: Source, onEnd: Sink['_onEnd']): void {
    const sink = new Sink(Step.Feed, undefined, undefined, onEnd, this)
    addTo(this._inputs, sink)
    source._attach(sink)
  }

  override _release(sink: Sink): void {
    super._release(sink)
    if (this._first) onLeave?.(this)
    else this._onDeserted()
  }

  _onDeserted(): void {
    this._stop()
  }

  _stop(): void {
    if (this._owner._current === this) this._owner._current = undefined
    this._closeInputs()
  }

  _closeInputs(): void {
    this._inputs.forEach(close)
  }
}
