// Drops the entries that nothing has used for `keepFor`.
//
// All caches with the same `keepFor` share one timer. On a server a timer holds on to the request in which it
// was set, so a timer for each request's cache would keep every request in memory.
import { inTurn } from '../../kernel/delivery/turn'
import { steadyNow } from '../../support/clock'
import { backgroundTimer, type Timer, type Weak } from '../../support/weak'

const enum Ms {
  LongestTimer = 2 ** 31 - 1,
  /** A timer that is later than this counts as lost, as after a request in a Worker, or with dropped fake timers. */
  Late = 1000,
}

export interface Expiring {
  /** Drops the entries whose time is up, and returns when the next is due, or `Infinity`. */
  _dropExpired(now: number): number
}

export class Expiry {
  readonly _caches = new Set<Weak<Expiring>>()
  _dueAt = Infinity
  _timer: Timer | undefined = undefined

  /** Sets the timer afresh each time, since the last one may have been lost. */
  _expect(cache: Weak<Expiring>, dueAt: number, now: number): void {
    this._caches.add(cache)
    this._dueAt = Math.min(this._dueAt, dueAt)
    this._setTimer(now)
  }

  _setTimer(now: number): void {
    clearTimeout(this._timer)
    this._timer =
      this._dueAt === Infinity
        ? undefined
        : backgroundTimer(this._onTimer, Math.min(Math.max(this._dueAt - now, 0), Ms.LongestTimer))
  }

  readonly _onTimer = (): void => {
    const now = steadyNow()
    this._sweep(now)
    this._setTimer(now)
  }

  /** Does the timer's work if that has been lost. It sets none, so it is safe wherever an entry is asked for. */
  _catchUp(): void {
    const now = steadyNow()
    if (now > this._dueAt + Ms.Late) this._sweep(now)
  }

  _sweep(now: number): void {
    this._dueAt = Infinity
    inTurn(() => {
      for (const cache of this._caches) {
        const dueAt = cache.deref()?._dropExpired(now) ?? Infinity
        if (dueAt === Infinity) this._caches.delete(cache)
        this._dueAt = Math.min(this._dueAt, dueAt)
      }
    })
  }
}

const expiries = /* @__PURE__ */ new Map<number, Expiry>()

export function expiryFor(keepFor: number): Expiry {
  if (!expiries.has(keepFor)) expiries.set(keepFor, new Expiry())
  return expiries.get(keepFor)!
}
