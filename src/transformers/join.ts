import { type Job, schedule } from '../emitter/jobs'
import { Run, Shared } from '../emitter/run'
import { atSettledStart } from '../emitter/settled'
import { close, COMPLETED, type Ending, failure, type GraphNode, type Sink } from '../emitter/sink'
import type { Source } from '../emitter/source'

/** Stands in for a value that has not come yet. */
export const NOTHING = {}

/** Joins whose inputs are being closed. Each may stop more, and a loop over them takes no stack. */
let closing: Join[] | undefined

const newJoin = (owner: Shared): Run => new Join(owner as Joined)

/** What `combineLatest` and `derive` return: the inputs, and what to make of their values. */
export abstract class Joined extends Shared {
  constructor(readonly _inputs: Source[]) {
    super(newJoin)
  }

  /** Works out the value from the join's `_latest`, and stores it there if it is to be sent. */
  abstract _compute(join: Join): void

  /** May give a subscriber who comes in the middle of a delivery something newer than the join has. */
  _replay?(join: Join, sink: Sink): void
}

/**
 * A running join: it notes what its inputs send, and fires once they have settled. One class serves
 * both kinds, since an engine gives up on code that has seen more than four shapes of hub.
 */
export class Join extends Run implements Job {
  declare _owner: Joined
  _pending = true
  _height = 0
  _measuredIn: object | undefined = undefined
  _nextJob: Job | undefined = undefined

  _latest: unknown[]
  /** Inputs that have yet to send a value. */
  _missing: number
  _hasChanged = true
  /** The newest version that every subscriber has had. */
  _served = 0

  constructor(owner: Joined) {
    super(true, owner)
    this._latest = owner._inputs.map(() => NOTHING)
    this._missing = this._latest.length
  }

  /** A value that can be pulled is out of date only if what feeds its streams is. */
  _waitsFor(): GraphNode {
    return this._owner._read ? (this._owner as GraphNode) : this
  }

  _receive(value: unknown, index: number): void {
    if (this._missing > 0 && this._latest[index] === NOTHING) this._missing--
    this._latest[index] = value
    this._hasChanged = true
    schedule(this)
  }

  _open(): void {
    let running = this._missing
    const onEnd = (ending: Ending, input: Sink) => {
      if (ending._failed || this._latest[input._index] === NOTHING || !--running) this._finish(ending)
    }
    try {
      // By index, to keep this frame small: a deep graph stacks it up.
      const sources = this._owner._inputs
      for (let index = 0; index < sources.length; index++) this._listen(sources[index]!, onEnd)
      if (!running) this._finish(COMPLETED)
    } catch (error) {
      // The stack is full. From here the error travels through the queue, which needs no stack.
      this._finish(failure(error))
    }
    atSettledStart(this, true, () => this._run())
  }

  override _attach(sink: Sink): void {
    this._link(sink)
    // If the replay has to wait, the next run delivers it.
    this._served = 0
    atSettledStart(this, false, isQuiet => {
      if (!isQuiet) this._owner._replay?.(this, sink)
      this._catchUp(sink)
    })
  }

  override _closeInputs(): void {
    if (closing) return void closing.push(this)
    try {
      for (const join of (closing = [this])) join._inputs.forEach(close)
    } finally {
      closing = undefined
    }
  }

  /** Lets go of the inputs now, and sends the end after the value that may still be due. */
  _finish(ending: Ending): void {
    this._ending = ending
    this._stop()
    schedule(this)
  }

  _run(): void {
    if (
      this._hasChanged === true &&
      this._missing === 0 &&
      this._first !== undefined &&
      !this._ending?._failed
    ) {
      this._hasChanged = false
      this._owner._compute(this)
    }
    if (this._served < this._version || this._ending) {
      this._deliver(this._value, (this._served = this._version), this._ending)
    }
  }
}
