// A render that suspends has no commit, and so cannot subscribe. A wait subscribes to the entry for it.
// React never says that it has given such a render up. So the wait wakes the render now and then, and
// unsubscribes if the render does not come back.
import type { Hub } from '../../../kernel/delivery/hub'
import { NOTHING, type Sink } from '../../../kernel/delivery/shapes'
import { close } from '../../../kernel/delivery/sink'
import { inTurn } from '../../../kernel/delivery/turn'
import { wire } from '../../../kernel/delivery/wiring'
import type { Entry } from '../../../state/resource/entry'
import { On } from '../../../state/resource/events'
import type { InputEntry } from '../../../state/resource/inputResource'
import { rendering } from '../../../state/resource/rendering'
import { afterThisTask } from '../../../support/afterThisTask'
import { tick } from '../../../support/ticks'
import { tidyLater, type Timer } from '../../../support/weak'
import { hookSink } from '../../shared/hookSink'
import { isShowable } from '../../shared/showable'
import { isRenderPutOff, unannounced } from './act'
import { Suspension } from './suspension'
import { Ms } from './times'

export const waits = /* @__PURE__ */ new WeakMap<Entry, Wait>()

/** The waits of a browser's renders that have no answer yet. */
export const unanswered = /* @__PURE__ */ new Set<Wait>()

export interface WaitListener {
  _onWake(wait: Wait): void
  _onFailure(wait: Wait): void
}

export class Wait {
  readonly _sinks: Sink[] = []
  readonly _since = performance.now()
  _resolve!: () => void
  /** Resolves when the entry has answered or failed, or the wait has been released. */
  readonly _over = new Promise<void>(resolve => (this._resolve = resolve))
  _isOver = false
  /** The promise that renders are suspended on. Undefined from a wake until a render comes back. */
  _suspension: Suspension | undefined = undefined
  /** How many renders have suspended since the last wake, and the tick of the latest. */
  _renders = 0
  _suspendedAt = 0
  _interval: number = Ms.Grace
  /** How many other waits this one stays subscribed for, since a render needs their answers too. */
  _holds = 0
  _timer: Timer | undefined = undefined

  constructor(
    readonly _entry: Entry,
    readonly _isOnServer: boolean,
    readonly _listener: WaitListener,
  ) {
    const last = waits.get(_entry)
    const start = () => {
      const outer = rendering._putOff
      rendering._putOff = action => afterThisTask(() => unannounced(action))
      try {
        if (!this._isOver) inTurn(() => this._start())
      } finally {
        rendering._putOff = outer
      }
      last?._release()
    }
    waits.set(_entry, this)
    if (!_isOnServer) unanswered.add(this)
    // A new attempt changes the failed entry's state, and a render must not update the components that are
    // subscribed to it. So that attempt starts after this task. Any other load starts now, and may answer at once.
    if (_entry._first && _entry._value.status === 'failed') afterThisTask(() => unannounced(start))
    else start()
  }

  _start(): void {
    const entry = this._entry
    const input = (entry as InputEntry)._resource?._input
    if (entry._first && !entry._request) entry._handle({ _type: On.Wanted, _reason: 'useResource' })
    this._listen(entry, () => (isShowable(entry) || entry._value.status === 'failed') && this._onAnswer())
    if (input) this._followInput(input)
  }

  _listen(hub: Hub, onValue: (value: unknown) => void, onError = () => {}): void {
    const sink = hookSink(onValue, { _onError: onError })
    this._sinks.push(sink)
    wire(hub, sink)
  }

  /**
   * A new input of the resource aborts the load. The wait starts no other: only a render that is still wanted asks
   * for one.
   */
  _followInput(input: Hub): void {
    const entry = this._entry
    let first: unknown = NOTHING
    const overtake = () => {
      this._release()
      if (!entry._first) entry._stop()
    }
    const onInput = (value: unknown) => {
      if (first === NOTHING) first = value
      else if (!Object.is(value, first) && !Object.is(value, entry._key)) overtake()
    }
    this._listen(input, onInput, overtake)
  }

  /** Returns what a render is to throw. With `wakesAtOnce`, React renders again as soon as it can. */
  _suspend(wakesAtOnce: boolean): Suspension {
    this._suspendedAt = tick()
    if (!this._suspension) {
      const wake = () => this._suspension === suspension && this._wake()
      // In a browser, React adds its first listener to the promise during the render, which must not be woken at
      // that point.
      const onListener = (count: number) => (count > 1 || this._isOnServer ? wake() : afterThisTask(wake))
      const suspension = (this._suspension = new Suspension(wakesAtOnce ? onListener : undefined))
      this._renders = 0
      this._setTimer(this._interval, wakeLater)
    }
    this._renders++
    return this._suspension
  }

  /** Has React render again, to see whether the render is still there. */
  _wake(): void {
    const suspension = this._suspension
    if (!suspension) return
    this._suspension = undefined
    if (!this._isOver) this._setTimer(Ms.Starved, giveUp)
    this._listener._onWake(this)
    suspension._wake()
  }

  _setTimer(ms: number, action: (wait: Wait) => void): void {
    clearTimeout(this._timer)
    this._timer = tidyLater<Wait>(this, ms, action)
  }

  _end(): void {
    this._isOver = true
    unanswered.delete(this)
    clearTimeout(this._timer)
    this._resolve()
    afterThisTask(() => this._wake())
  }

  _onAnswer(): void {
    if (this._isOver) return
    this._end()
    if (!isShowable(this._entry)) this._listener._onFailure(this)
    this._linger()
  }

  _linger(): void {
    if (!this._isOver) return
    if (this._holds) clearTimeout(this._timer)
    else this._setTimer(Ms.Grace, release)
  }

  _outlast(others: Promise<unknown>): void {
    this._holds++
    this._linger()
    void others.then(() => {
      this._holds--
      if (this._sinks.length) this._linger()
    })
  }

  _release(): void {
    if (waits.get(this._entry) === this) waits.delete(this._entry)
    this._end()
    inTurn(() => this._sinks.splice(0).forEach(close))
  }
}

const release = (wait: Wait) => wait._release()

/** The longest interval and the time to come back add up to under ten seconds. */
function wakeLater(wait: Wait): void {
  if (wait._interval * 2 < Ms.Starved) wait._interval *= 2
  wait._wake()
}

const giveUp = (wait: Wait): void => (isRenderPutOff() ? wait._setTimer(Ms.Grace, giveUp) : wait._release())

/** The renders of one task: when they began, the entries that they read and no commit has subscribed to, and their waits. */
interface Pass {
  readonly _startedAt: number
  readonly _read: Set<Entry>
  readonly _awaited: Set<Promise<void>>
}

let pass: Pass | undefined

export function currentPass(): Pass {
  if (!pass) afterThisTask(endPass)
  return (pass ??= { _startedAt: tick(), _read: new Set(), _awaited: new Set() })
}

/**
 * Keeps the entries that a render has read until its slowest answer comes, since the render then reads them all
 * again.
 */
function endPass(): void {
  const { _read: read, _awaited: awaited } = pass!
  pass = undefined
  if (!awaited.size) return
  const all = Promise.all(awaited)
  for (const entry of read) {
    waits.get(entry)?._outlast(all)
    entry._addKeeps?.(1)
    void all.then(() => entry._addKeeps?.(-1))
  }
}
