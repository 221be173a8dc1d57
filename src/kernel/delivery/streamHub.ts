import { reject } from './checks'
import { broadcast, Delivery, endHub, Hub } from './hub'
import type { Ending, Source } from './shapes'
import { close } from './sink'
import { isRunaway, Phase, turn } from './turn'

/** A hub that users write to: a stream, or a part of one. */
export interface Writable extends Hub {
  _write(value: unknown): void
  /** On a part, such as a `focus`: ends the part, and leaves the whole stream open. */
  _endPart?(ending: Ending): void
  /** On a part: the stream that its writes end up in. */
  _whole?: StreamHub
}

export class StreamHub extends Hub implements Writable {
  override _onChange: Hub['_onChange'] = undefined
  /** Called before a value is stored, and what it returns is called after that. Set by `persist` and `keyed`. */
  declare _aroundStore?: () => () => void

  constructor(
    readonly _remembers: boolean,
    /** The stream's value when its set-up was over. Hydration assumes that the server rendered this. */
    public _initial?: unknown,
  ) {
    super()
    this._store(_initial)
    turn._builder?._adopt(this)
  }

  // `_store` and `_write` repeat the code of `Relay` on purpose. V8 optimises each function for the classes that
  // it has seen, and these two see only one, which takes a third off a publish.

  _store(value: unknown): number {
    const afterwards = this._aroundStore?.()
    this._marks?._noteChange(this)
    this._onChange?.(this)
    if (this._remembers) this._value = value
    const version = ++this._version
    afterwards?.()
    return version
  }

  _write(value: unknown): void {
    if (this._ending || isRunaway()) return
    turn._writes++
    if (this._isBusy || this._backlog !== undefined || turn._phase === Phase.Batching) {
      this._enqueue(new Delivery(this, value))
      this._store(value)
    } else {
      this._isBusy = true
      try {
        const version = this._store(value)
        broadcast(this._first, value, version)
      } finally {
        this._isBusy = false
      }
    }
    if (this._backlog !== undefined) this._drain()
  }
}

export function writeEnd(target: Writable, ending: Ending): void {
  if (target._endPart) return target._endPart(ending)
  if (target._ending) return
  target._ending = ending
  // Close the emitter that the stream was made from, as nobody else can. Only that input has an end handler.
  if (target._firstInput?._onEnd) close(target._firstInput)
  endHub(target, ending)
}

export const toStream = (caller: string, publisher: unknown): Writable =>
  publisher instanceof Hub && (publisher as Partial<Writable>)._write
    ? (publisher as Writable)
    : reject(caller, 'a stream', publisher, 'a read-only emitter')

export const isWritable = (source: Source): source is Writable => !!(source as Partial<Writable>)._write
