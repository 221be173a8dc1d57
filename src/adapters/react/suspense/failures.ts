// React renders again after a throw, so a failure must be thrown more than once. The render after a boundary's
// reset must make a new request instead, and looks no different. So a failure is kept, and thrown to every
// render, until React seems to have shown it:
//
// 1. A woken render comes, and gets the failure.
// 2. React goes quiet: nothing has been thrown for a moment, and no render is under way.
// 3. If something else suspended meanwhile, that may be hiding the error behind a fallback. Those renders are woken.
//    If the failure is thrown again, it is kept until they have their answers.
import { version } from 'react'
import type { Entry, Failure } from '../../../state/resource/entry'
import { tick } from '../../../support/ticks'
import { tidyLater, type Timer } from '../../../support/weak'
import { isRenderPutOff, isUnderTest } from './act'
import { Ms } from './times'
import { currentPass, unanswered, type Wait, waits } from './waits'

/** How long a failure waits for a render that may have been left. */
const UNCLAIMED_MS = 2 * Ms.Starved

/** The failures of a browser's renders that are being kept. */
const kept = /* @__PURE__ */ new Set<KeptFailure>()
const failures = /* @__PURE__ */ new WeakMap<Failure, KeptFailure>()
/** The tick of the last `resetFailures`. */
let resetAt = 0

/**
 * For each entry: how often in a row React never seemed quiet. Each time the failure is kept longer, so that no
 * loop of requests can last.
 */
const busySpells = /* @__PURE__ */ new WeakMap<Entry, number>()

class KeptFailure {
  _isShown = false
  _throws = 0
  _timer: Timer | undefined = undefined
  /** The tick from which a render that suspends may be hiding this failure. */
  _since = tick()
  /**
   * The waits that were woken to see whether their fallback hides this failure, and those that were found to hide
   * it.
   */
  _suspects: Wait[] = []
  _hiddenBy: Wait[] = []
  /** When the search for a quiet moment began, and when it last checked. */
  _firstLookAt: number | undefined = undefined
  _lastLookAt = 0

  constructor(
    readonly _entry: Entry,
    readonly _isOnServer: boolean,
    /** The wait that this failure ended. */
    readonly _wait?: Wait,
  ) {
    failures.set(_entry._failure!, this)
    _entry._addKeeps?.(1)
    if (!_isOnServer) kept.add(this)
  }

  _lookAfter(ms: number): void {
    clearTimeout(this._timer)
    this._firstLookAt = undefined
    this._timer = tidyLater<KeptFailure>(this, ms, lookForQuiet)
  }

  _onThrow(): void {
    const wait = this._wait
    this._throws++
    this._since = Math.min(this._since, currentPass()._startedAt)
    this._hiddenBy.push(...this._suspects.splice(0))
    const isThrottled = wait && parseInt(version) > 18 && !isUnderTest()
    this._lookAfter(Math.max(Ms.Pause, isThrottled ? wait._since + Ms.Throttle - performance.now() : 0))
  }

  /**
   * Checks whether React is idle, which two timers in quick succession show. Where timers fire only on frames that
   * never happens, so the check gives up after a while.
   */
  _isQuiet(): boolean {
    const now = performance.now()
    const isQuiet = this._firstLookAt !== undefined && now - this._lastLookAt < Ms.Slice
    const spells = (busySpells.get(this._entry) ?? 0) + 1
    // React renders a second time before it shows an error. After a single throw, that is still to come.
    const patience = this._throws === 1 ? UNCLAIMED_MS : Ms.Throttle * spells
    const isOutOfPatience = now - (this._firstLookAt ??= now) >= patience
    this._lastLookAt = now
    if (isOutOfPatience) busySpells.set(this._entry, spells)
    return isQuiet || isOutOfPatience
  }

  _onQuiet(): void {
    this._hiddenBy = this._hiddenBy.filter(wait => !wait._isOver)
    if (this._hiddenBy.length) return this._lookAfter(UNCLAIMED_MS)
    if (this._suspects.length && isRenderPutOff()) return this._lookAfter(Ms.Pause)
    this._suspects = this._throws ? [...unanswered].filter(wait => wait._suspendedAt > this._since) : []
    if (this._isOnServer || !this._suspects.length) return this._end()
    this._since = Infinity
    this._lookAfter(Ms.Pause)
    for (const wait of [...this._suspects]) wait._wake()
  }

  _end(): void {
    if (this._isShown) return
    clearTimeout(this._timer)
    kept.delete(this)
    this._isShown = true
    this._wait?._release()
    this._entry._addKeeps?.(-1)
  }
}

function lookForQuiet(failure: KeptFailure): void {
  if (failure._isQuiet()) failure._onQuiet()
  else failure._timer = tidyLater(failure, 0, lookForQuiet)
}

/** Keeps a failure for the renders that waited for it. */
export function keepFailure(wait: Wait): void {
  new KeptFailure(wait._entry, wait._isOnServer, wait)._lookAfter(wait._isOnServer ? Ms.Pause : UNCLAIMED_MS)
}

/** Throws an entry's failure, unless React has shown it already, or no render was waiting when it came. */
export function throwIfNew(entry: Entry, isOnServer: boolean): void {
  const state = entry._value
  if (state.status !== 'failed') return
  const known = failures.get(entry._failure!)
  const isOld = !entry._first || waits.get(entry)?._isOver === false || entry._failure!._at < resetAt
  if (known ? known._isShown : isOld) return
  const failure = known ?? new KeptFailure(entry, isOnServer, waits.get(entry))
  const wait = failure._wait
  // A server renders each waiting component once more, and what comes after those is another request.
  if (!isOnServer) failure._onThrow()
  else if (!wait || --wait._renders <= 0) failure._end()
  throw state.error
}

/** Ends every failure that is kept, so that the next render of each makes a new request. */
export function endFailures(): void {
  resetAt = tick()
  for (const failure of [...kept]) failure._end()
}
