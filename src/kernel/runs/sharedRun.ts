import { type EndHandler, type Owner, type Sink, Source, Step } from '../delivery/shapes'
import { turn } from '../delivery/turn'
import { closeInputs, Input } from '../joins/input'
import { LazyHub } from './lazyHub'

/** An emitter whose subscribers share one run, which the first of them starts. */
export class SharedSource extends Source {
  /** Set from the first subscriber until that run stops. */
  _current: SharedRun | undefined = undefined
  override _owner: Owner | undefined = undefined

  constructor(
    /** The name of the function that made the emitter, for the inspector. */
    readonly _kind: string,
    /** The emitters that each run subscribes to. */
    public _sources: Source[],
    readonly _newRun: (emitter: SharedSource) => SharedRun,
  ) {
    super()
    turn._builder?._adopt(this)
  }

  _attach(sink: Sink): void {
    if (sink._owner?._gates(this, sink)) return
    if (this._current?._admits()) return this._current._join(sink)
    // In a cycle, the run that has just stopped may have taken this subscriber with it.
    if (!sink._step) return
    const run = (this._current = this._newRun(this))
    run._link(sink)
    run._open()
  }
}

/** One run of a shared emitter. It is never restarted: the next subscriber gets a new one. */
export abstract class SharedRun extends LazyHub {
  constructor(
    public _remembers: boolean,
    readonly _emitter: SharedSource,
  ) {
    super()
    this._owner = _emitter._owner
  }

  /** Attaches the inputs. */
  abstract _open(): void

  /** Adds a further subscriber. */
  abstract _join(sink: Sink): void

  abstract _receive(value: unknown, input: Sink): void

  /** Whether a new subscriber may join this run. If not, the run has stopped, and the subscriber starts a new one. */
  _admits(): boolean {
    return true
  }

  /** Subscribes to the emitter's sources. Each input's key is the index of its source. */
  _listen(onEnd: EndHandler): void {
    // An index keeps this stack frame small: each layer of a deep graph adds one.
    const sources = this._emitter._sources
    for (let index = 0; index < sources.length && this._first !== undefined; index++) {
      sources[index]!._attach(new Input(this, index, Step.Feed, onEnd))
    }
  }

  _stop(): void {
    if (this._emitter._current === this) this._emitter._current = undefined
    closeInputs(this)
  }
}
