import { laneOf, type Steps } from './lane'
import { type Opened, openText } from './opening'
import type { Options, Storage } from './options'
import { Shelf } from './shelf'
import { encode, Newer, problem } from './storedForm'

/** What a slot needs of the state that it serves. None of these throws. */
export interface Served {
  readonly _options: Options
  readonly _default: unknown
  _tell(error: unknown, key: string): void
  /** Whether the state has a change that has yet to reach this slot. */
  _isAhead(slot: Slot): boolean
  _onStored(slot: Slot, value: unknown): void
  _onRead(slot: Slot): void
  _onWritten(slot: Slot): void
}

/** One state's view of one key. It never overwrites a newer release's text, nor one that it has not read or copied. */
export class Slot extends Shelf {
  _hasRead = false
  _isReadDue = false
  /** The key's text, as last read or written. */
  _main: string | undefined = undefined
  /** Set while that is a newer release's: the lines of the side key. */
  _older: string[] | undefined = undefined
  /** A text that must be copied before the next write. */
  _uncopied: string | undefined = undefined
  /** The latest change, until it has been written or has failed. */
  _unsaved: { _text: string } | undefined = undefined

  constructor(
    storage: Storage,
    key: string,
    readonly _served: Served,
  ) {
    super(storage, key)
  }

  readonly _isOwn = (line: string): boolean =>
    Number(/"version":(\d+)/.exec(line)?.[1]) === (this._served._options.version ?? 0)

  _do(steps: Steps, atEnd?: () => void): void {
    laneOf(this._storage, this._key)._add(this._guarded(steps, atEnd))
  }

  *_guarded(steps: Steps, atEnd?: () => void): Steps {
    try {
      yield* steps
    } catch (error) {
      this._served._tell(error, this._key)
    }
    atEnd?.()
  }

  /** Reads the key, and gives the state what has changed there. */
  _load(): void {
    if (this._isReadDue) return
    this._isReadDue = true
    this._do(this._read(), () => this._served._onRead(this))
  }

  _save(value: unknown): void {
    try {
      const change = (this._unsaved = { _text: encode(this._key, this._served._options.version ?? 0, value) })
      this._do(this._write(change), () => this._unsaved === change && (this._unsaved = undefined))
    } catch (error) {
      this._served._tell(error, this._key)
    }
  }

  *_read(): Steps {
    const [isFirst, before] = [!this._hasRead, this._main]
    this._isReadDue = false
    yield* this._catchUp()
    this._served._onRead(this)
    // What another tab keeps on writing is copied only when it is about to be overwritten.
    if (isFirst) yield* this._secure()
    if (isFirst || this._main !== before) yield* this._tidy()
  }

  *_write(change: { _text: string }): Steps {
    if (this._unsaved !== change) return
    const { _text: text } = change
    const before = this._main
    // Another tab, perhaps of a newer release, may have written since.
    if (yield* this._catchUp()) return
    yield* this._secure()
    if (this._older) {
      const lines = [...this._older.filter(line => !this._isOwn(line)), text]
      yield this._setOlderLines(lines)
      this._older = lines
    } else {
      if (this._main === undefined || this._main !== before) yield* this._tidy()
      yield this._storage.setItem(this._key, text)
      this._main = text
    }
    if (this._unsaved === change) this._unsaved = undefined
    this._served._onWritten(this)
  }

  /** A change of its own wins over what it finds, unless it was made blindly. Says whether one gave way. */
  *_catchUp(): Steps<boolean> {
    const served = this._served
    const news = yield* this._look()
    const isFirst = !this._hasRead
    this._hasRead = true
    if (!news || !('value' in news)) return false
    const hasChange = !!this._unsaved || served._isAhead(this)
    if (hasChange && !isFirst) return false
    this._unsaved = undefined
    served._onStored(this, news.value)
    if (hasChange)
      served._tell(new Error(problem(this._key, 'a change made before the first read gave way')), this._key)
    return hasChange
  }

  /** Opens this version's text, if that has changed. */
  *_look(): Steps<Opened | undefined> {
    const { _options: options, _default: fallback } = this._served
    const main = yield* this._get(this._key)
    let text = main
    let news = main === this._main ? undefined : openText(this._key, main, fallback, options)
    let older
    if (news ? news instanceof Newer : this._older) {
      older = yield* this._olderLines()
      if (!this._older) this._served._tell(news!.error, this._key)
      text = older.find(this._isOwn)
      news =
        text === this._older?.find(this._isOwn) ? undefined : openText(this._key, text, fallback, options)
    }
    this._main = main
    this._older = older
    if (news) this._uncopied = 'error' in news ? text : undefined
    if (news && 'error' in news) this._served._tell(news.error, this._key)
    return news
  }

  *_secure(): Steps {
    if (this._uncopied !== undefined) yield* this._copy(this._uncopied)
    this._uncopied = undefined
  }

  /** A version's line counts only while the key holds a newer text, so none outlives a removal. */
  *_tidy(): Steps {
    if (this._older) return
    const lines = yield* this._olderLines()
    const kept = this._main === undefined ? [] : lines.filter(line => !this._isOwn(line))
    // A storage may hold just one text, whatever the key.
    if (kept.length < lines.length && lines.join('\n') !== this._main) yield this._setOlderLines(kept)
  }
}
