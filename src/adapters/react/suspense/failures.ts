// React renders again after a throw, so a failure must be thrown more than once. The render after a reset
// must try again instead, and looks no different. So a failure is thrown until React has gone quiet.
import { version } from 'react'
import type { Entry, State } from '../../../state/resource/entry'
import { tidyLater, type Timer } from '../../../support/weak'
import { type Wait, waits } from './waits'

const enum Ms {
  /** For a woken render to come for its failure. React may put one off for five seconds. */
  Unclaimed = 10_000,
  /** After the last throw. No user sees an error and resets it sooner. */
  Pause = 50,
  /** React gives way to other tasks after so long, so a timer that waits longer has found it at work. */
  Slice = 5,
  /** Unless it runs under `act`, React 19 commits nothing for so long after a fallback, and may render again. */
  Throttle = 300,
}

/** How often it looks for a quiet moment, which a background tab never has. */
const LOOKS = 1000

class Failure {
  _isSpent = false
  _timer: Timer | undefined = undefined
  _looksLeft = 0
  _lookedAt = 0

  constructor(
    readonly _entry: Entry,
    /** The wait that it ended. */
    readonly _wait?: Wait,
  ) {
    failures.set(_entry._value, this)
  }

  _spendAfter(ms: number): void {
    clearTimeout(this._timer)
    this._looksLeft = LOOKS
    this._lookedAt = -Infinity
    this._timer = tidyLater<Failure>(this, ms, spendIfQuiet)
  }

  _spend(): void {
    clearTimeout(this._timer)
    this._isSpent = true
    this._wait?._release()
  }
}

function spendIfQuiet(failure: Failure): void {
  if (Date.now() - failure._lookedAt < Ms.Slice || !failure._looksLeft--) return failure._spend()
  failure._lookedAt = Date.now()
  failure._timer = tidyLater(failure, 0, spendIfQuiet)
}

const failures = /* @__PURE__ */ new WeakMap<State, Failure>()

/** Keeps a failure for the renders that waited for it. */
export function oweFailure(wait: Wait, isOnServer: boolean): void {
  new Failure(wait._entry, wait)._spendAfter(isOnServer ? Ms.Pause : Ms.Unclaimed)
}

const isThrottled = () =>
  parseInt(version) > 18 && !(globalThis as Record<string, unknown>).IS_REACT_ACT_ENVIRONMENT

/** Throws an entry's failure, unless that has been shown, or came when nobody was there. */
export function throwIfNews(entry: Entry, isOnServer: boolean): void {
  const state = entry._value
  if (state.status !== 'failed') return
  const known = failures.get(state)
  if (known ? known._isSpent : !entry._first || waits.get(entry)?._isAwake === false) return
  const failure = known ?? new Failure(entry, waits.get(entry))
  const wait = failure._wait
  // A server renders each waiting component once more, and what comes after those is another request.
  if (isOnServer) {
    if (!wait || --wait._renders <= 0) failure._spend()
  } else {
    const throttled = wait && isThrottled() ? wait._since + Ms.Throttle - Date.now() : 0
    failure._spendAfter(Math.max(Ms.Pause, throttled))
  }
  throw state.error
}
