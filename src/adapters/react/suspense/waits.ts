// A render that suspends has no commit, and so cannot subscribe. A wait watches the entry for it. React
// never says that it has given such a render up, so a wait wakes it, and lets go if it does not come back.
import type { Hub } from '../../../kernel/delivery/hub'
import { NOTHING, type Sink } from '../../../kernel/delivery/shapes'
import { close } from '../../../kernel/delivery/sink'
import { inTurn } from '../../../kernel/delivery/turn'
import { wire } from '../../../kernel/delivery/wiring'
import type { Entry } from '../../../state/resource/entry'
import type { InputEntry } from '../../../state/resource/inputResource'
import { tidyLater, type Timer } from '../../../support/weak'
import { hookSink } from '../hookSink'

/** How long an answer stays watched for the commit of the render that waited for it. */
const GRACE_MS = 1000

/** Whether `useResource` can return its value, as it does through a reload and a refresh that fails. */
export const isShowable = (entry: Entry): boolean =>
  entry._loaded !== NOTHING && (entry._value.status !== 'failed' || entry._isRefresh)

export const waits = /* @__PURE__ */ new WeakMap<Entry, Wait>()

export class Wait {
  readonly _sinks: Sink[] = []
  _wake!: () => void
  readonly _promise = new Promise<void>(resolve => (this._wake = resolve))
  readonly _since = Date.now()
  _isAwake = false
  /** How many renders have suspended on it. */
  _renders = 0
  /** Whether a render has been woken early, to see if it comes back: see remade.ts. */
  _isProbed = false
  /** How many other waits it outlasts, since a render needs their answers too. */
  _holds = 0
  _timer: Timer | undefined = undefined

  constructor(
    readonly _entry: Entry,
    readonly _onFailure: (wait: Wait) => void,
  ) {
    const last = waits.get(_entry)
    const start = () => {
      inTurn(() => this._start())
      last?._release()
    }
    waits.set(_entry, this)
    // A render must not update the components that watch already. With none, the load may answer at once.
    if (_entry._first && _entry._value.status === 'failed') void Promise.resolve().then(start)
    else start()
  }

  _start(): void {
    const entry = this._entry
    const input = (entry as InputEntry)._resource?._input
    if (entry._first && !entry._running) entry._want()
    this._listen(entry, () => (isShowable(entry) || entry._value.status === 'failed') && this._onAnswer())
    if (input) this._heed(input)
  }

  _listen(hub: Hub, onValue: (value: unknown) => void, onError = () => {}): void {
    const sink = hookSink(onValue, { _onError: onError })
    this._sinks.push(sink)
    wire(hub, sink)
  }

  /** A new input overtakes the load. It starts no other: only a render that is still there asks for one. */
  _heed(input: Hub): void {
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

  _onAnswer(): void {
    if (this._isAwake) return
    this._isAwake = true
    if (!isShowable(this._entry)) this._onFailure(this)
    this._wake()
    this._linger()
  }

  _linger(): void {
    clearTimeout(this._timer)
    if (this._isAwake && !this._holds) this._timer = tidyLater<Wait>(this, GRACE_MS, release)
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
    clearTimeout(this._timer)
    if (waits.get(this._entry) === this) waits.delete(this._entry)
    this._isAwake = true
    this._wake()
    inTurn(() => this._sinks.splice(0).forEach(close))
  }
}

const release = (wait: Wait) => wait._release()

/** The unwatched entries that renders have read in this task, and the waits that they have suspended on. */
let pass: { _read: Set<Entry>; _awaited: Set<Promise<void>> } | undefined

/** What was read must still be there when the slowest answer comes, and the render is tried again. */
function endPass(): void {
  const { _read: read, _awaited: awaited } = pass!
  pass = undefined
  if (!awaited.size) return
  const all = Promise.all(awaited)
  for (const entry of read) {
    waits.get(entry)?._outlast(all)
    entry._keepUntil?.(all)
  }
}

export function noteRender(entry: Entry, wait?: Wait): void {
  if (!pass) void Promise.resolve().then(endPass)
  pass ??= { _read: new Set(), _awaited: new Set() }
  if (wait) pass._awaited.add(wait._promise)
  else pass._read.add(entry)
}
