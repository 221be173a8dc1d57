// How the tabs share the stored calls under one key, with no leader.
//
// A tab holds the lock of its own journal for as long as it lives. Whoever finds a journal with calls and a free
// lock takes it over. One tab at a time does that, under the takeover lock, which it keeps until those calls are
// sent. A new tab sends nothing until it has had that lock, since its own calls from before a reload may be among them.
import { type Message, tellOtherTabs } from '../../state/persist/tabs'
import type { Steps } from '../../state/persist/taskQueue'
import type { Place } from '../place'
import { NO_STORAGE } from '../sessions'
import { headName, isOfNewerRelease, Journal, JOURNALS, positionsOf, range } from './journal'
import { type Locks, locksFor, type Release } from './locks'
import type { StoredCall } from './storedCall'

/** A tab's last writes to `localStorage` may reach the others a moment after its lock does. */
const SETTLE_MS = 50

/** The head of every journal, by its number. */
const readHeads = (place: Place) => place._read(range(JOURNALS).map(number => headName(place, number)))

export interface Sender {
  /** Gets the calls of closed tabs, oldest first. It is called after each look, also if there were none. */
  _adopt(calls: StoredCall[]): void
  /** Another tab has cleared the outbox. */
  _discardAll(): void
}

export class Journals {
  readonly _locks: Locks
  readonly _hasStorage: boolean
  readonly _closing = new AbortController()
  /** None until this tab has claimed one. */
  _own: Journal | undefined = undefined
  readonly _held = new Map<number, Journal>()
  /** The journal of each call. A new one has none until the next write. */
  readonly _homes = new Map<StoredCall, Journal>()
  readonly _homeless = new Set<StoredCall>()
  /** The journals of other tabs whose locks this tab is waiting for. */
  readonly _watched = new Set<number>()
  _takeoverLock: Release | undefined = undefined
  _isAwaitingTakeover = false
  /** The calls that were taken over and are still to be sent. */
  readonly _inherited = new Set<StoredCall>()
  _hasLookFailed = false
  _clearsPending = 0

  constructor(
    readonly _place: Place,
    readonly _sender: Sender,
  ) {
    this._hasStorage = Object.getPrototypeOf(_place._storage) !== NO_STORAGE
    this._locks = locksFor(_place._storage, this._hasStorage)
  }

  _isClosed(): boolean {
    return this._closing.signal.aborted
  }

  _open(onRead: () => void): void {
    this._place._do(this._claim())
    this._place._do(this._takeOverIfFree(), onRead)
  }

  /** Takes the first journal that is empty and that no tab holds. */
  *_claim(): Steps {
    const place = this._place
    for (let number = 0; number < JOURNALS; number++) {
      const name = headName(place, number)
      if (this._held.has(number) || (yield* place._read([name]))[0] !== undefined) continue
      const release = (yield this._locks(name)) as Release | undefined
      if (!release) this._watch(number)
      else {
        try {
          // Again, since its tab may have written and closed in between.
          if ((yield* place._read([name]))[0] !== undefined) continue
          this._held.set(number, (this._own = new Journal(place, number, release)))
          return this._hasStorage ? tellOtherTabs(['opened', place._root, number]) : undefined
        } finally {
          if (!this._own) yield release()
        }
      }
    }
    throw new RangeError(
      `outbox: under "${place._key}", all ${JOURNALS} journals are in use, so calls are not stored`,
    )
  }

  *_takeOverIfFree(): Steps {
    if (!this._isClosed())
      this._takeoverLock ??= (yield this._locks(this._place._root)) as Release | undefined
    if (this._takeoverLock) yield* this._takeOver()
    else this._lookAgain()
  }

  /** Looks for the journals of closed tabs, as soon as this tab has the takeover lock. */
  _lookAgain(): void {
    if (this._isClosed() || this._isAwaitingTakeover) return
    if (this._takeoverLock) return this._place._do(this._takeOverIfFree())
    this._isAwaitingTakeover = true
    void this._locks(this._place._root, this._closing.signal).then(release => {
      this._isAwaitingTakeover = false
      if (!release || this._isClosed()) return void release?.()
      this._place._do(this._takeOver(release))
    })
  }

  *_takeOver(lock = this._takeoverLock): Steps {
    const place = this._place
    const calls: StoredCall[] = []
    const taken: Journal[] = []
    this._takeoverLock = lock
    this._hasLookFailed = true
    try {
      const heads = yield* readHeads(place)
      for (const [number, head] of heads.entries()) {
        if (head === undefined || this._held.has(number) || isOfNewerRelease(place, head)) continue
        const release = (yield this._locks(headName(place, number))) as Release | undefined
        if (!release) this._watch(number)
        else {
          const journal = new Journal(place, number, release)
          taken.push(journal)
          const [latest] = yield* place._read([headName(place, number)])
          if (latest !== undefined && !isOfNewerRelease(place, latest))
            calls.push(...(yield* journal._load(latest)))
        }
      }
      this._hasLookFailed = false
    } finally {
      // All or none, so that the calls of one tab stay in order.
      const isWanted = !this._hasLookFailed && !this._isClosed() && !this._clearsPending
      for (const journal of taken) {
        if (!isWanted) yield journal._release()
        else for (const call of this._hold(journal)) this._homes.set(call, journal)
      }
      const adopted = isWanted ? calls.sort((a, b) => a.order - b.order) : []
      for (const call of adopted) this._inherited.add(call)
      if (!this._isClosed()) this._sender._adopt(adopted)
      this._flush()
    }
  }

  _hold(journal: Journal): Iterable<StoredCall> {
    this._held.set(journal._number, journal)
    return journal._positions.keys()
  }

  /** Looks again once the tab that holds a journal has let go of it. */
  _watch(number: number): void {
    if (this._watched.has(number) || this._held.has(number) || this._isClosed()) return
    const name = headName(this._place, number)
    this._watched.add(number)
    void this._locks(name, this._closing.signal).then(async release => {
      await release?.()
      this._watched.delete(number)
      if (this._place._storage === globalThis.localStorage) setTimeout(() => this._lookAgain(), SETTLE_MS)
      else this._lookAgain()
    })
  }

  _put(call: StoredCall): void {
    const home = this._homes.get(call)
    if (home) home._put(call)
    else this._homeless.add(call)
  }

  _remove(call: StoredCall): void {
    this._homes.get(call)?._remove(call)
    this._homes.delete(call)
    this._homeless.delete(call)
    this._inherited.delete(call)
  }

  /** Has a call written again if its last write failed. */
  _mend(call: StoredCall): void {
    if (this._homes.get(call)?._unstored.has(call)) this._put(call)
  }

  /** Writes all that has changed, and then calls back, also if that has failed. */
  _flush(onDone?: () => void): void {
    this._place._do(this._write(), onDone)
  }

  *_write(): Steps {
    if (this._homeless.size && !this._own) yield* this._claim()
    for (const call of this._homeless) {
      this._homes.set(call, this._own!)
      this._own!._put(call)
    }
    this._homeless.clear()
    for (const journal of [...this._held.values()]) {
      try {
        yield* journal._flush()
      } catch (error) {
        this._place._tell(error)
      }
      if (journal === this._own || journal._size || journal._positions.size) continue
      this._held.delete(journal._number)
      yield journal._release()
    }
    if (!this._inherited.size) yield* this._releaseTakeover()
  }

  *_releaseTakeover(): Steps {
    const release = this._takeoverLock
    this._takeoverLock = undefined
    if (release) yield release()
  }

  _close(): void {
    this._closing.abort()
    for (const call of this._homes.keys()) this._mend(call)
    this._flush()
    this._place._do(this._releaseAll())
  }

  *_releaseAll(): Steps {
    const journals = [...this._held.values()]
    this._held.clear()
    yield Promise.all(journals.map(journal => journal._release()))
    yield* this._releaseTakeover()
  }

  /** Removes the journals of all other tabs. This tab's own calls must have been removed already. */
  _erase(onDone: () => void): void {
    this._clearsPending++
    this._flush()
    this._place._do(this._eraseOthers(), () => {
      this._clearsPending--
      if (this._hasStorage) tellOtherTabs(['cleared', this._place._root])
      onDone()
    })
  }

  *_eraseOthers(): Steps {
    const place = this._place
    const heads = yield* readHeads(place)
    for (const [number, head] of heads.entries()) {
      if (head === undefined || this._held.has(number)) continue
      yield* place._remove(positionsOf(place, number, head))
      yield* place._remove([headName(place, number)])
    }
  }

  _onMessage([kind, , number]: Message): void {
    if (kind === 'cleared') this._sender._discardAll()
    else if (kind === 'opened') this._watch(number!)
  }

  /** For hosts with no `BroadcastChannel`, and for a `localStorage.clear()` in another tab. */
  _onStorage(changedKey: string | null | undefined): void {
    const rest = changedKey?.split(`${this._place._root}.`)[1]
    if (!changedKey || (rest && !rest.includes('.'))) this._place._do(this._checkHeads())
  }

  *_checkHeads(): Steps {
    const place = this._place
    const heads = yield* readHeads(place)
    if (this._isClosed()) return
    if ([...this._held.values()].some(journal => journal._size && heads[journal._number] === undefined))
      this._sender._discardAll()
    heads.forEach(
      (head, number) => head !== undefined && !isOfNewerRelease(place, head) && this._watch(number),
    )
  }
}
