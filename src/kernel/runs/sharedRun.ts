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
    /** The function that made it. */
    readonly _kind: string,
    /** What its runs listen to. */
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

  /** May stop, so that the subscriber who is coming starts a new run. */
  _admits(): boolean {
    return true
  }

  /** Each input's key is the index of its source. */
  _listen(onEnd: EndHandler): void {
    // By index, to keep this frame small: a deep graph stacks it up.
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
