import { guarded, type Steps, tasksOf } from './taskQueue'
import { type Opened, openText } from './opening'
import type { Options, Storage } from './options'
import { Items } from './items'
import { encode, Newer, problem } from './storedForm'
import { countUnsaved, isLeaving, tellOtherTabs } from './tabs'

/** What a stored key needs of the state that it belongs to. None of these throws. */
export interface Holder {
  readonly _options: Options
  readonly _default: () => unknown
  _tell(error: unknown, key: string): void
  /** Whether the state has a change that has yet to be saved under this key. */
  _isAhead(stored: StoredKey): boolean
  _onStored(stored: StoredKey, value: unknown): void
  _onRead(stored: StoredKey): void
  /** `before` is the text that has been replaced. */
  _onWritten(stored: StoredKey, before: string | undefined): void
}

/** In IndexedDB a read delays a later write, for longer than a page that reloads has left. So the read goes second. */
function* letPageLeaveFirst(): Steps {
  yield Promise.resolve()
  if (isLeaving()) yield new Promise(resolve => setTimeout(resolve))
}

/** One state's view of one key. It never overwrites a newer release's text, nor one that it has not read or copied. */
export class StoredKey extends Items {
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
  /** Whether a write waits in the queue. It takes the latest change when its turn comes. */
  _isWriteDue = false
  /** Whether the page's `beforeunload` is listened to for it. */
  _isCounted = false
  /** The text that `_saveAtOnce` has written, until the queued writes have caught up. */
  _writtenAtOnce: string | undefined = undefined

  constructor(
    storage: Storage,
    key: string,
    readonly _holder: Holder,
  ) {
    super(storage, key)
  }

  readonly _isOwn = (line: string): boolean =>
    Number(/"version":(\d+)/.exec(line)?.[1]) === (this._holder._options.version ?? 0)

  _do(steps: Steps, atEnd?: () => void, mustRun?: boolean): void {
    const onError = (error: unknown) => this._holder._tell(error, this._key)
    tasksOf(this._storage, this._key)._add(guarded(steps, onError, atEnd), mustRun)
  }

  _setUnsaved(change: { _text: string } | undefined): void {
    const isCounted = !!change && this._isAsync
    if (isCounted !== this._isCounted) countUnsaved(isCounted ? 1 : -1)
    this._isCounted = isCounted
    this._unsaved = change
    if (!change) this._writtenAtOnce = undefined
  }

  /** Reads the key, and gives the state what has changed there. */
  _load(): void {
    if (this._isReadDue) return
    this._isReadDue = true
    this._do(this._read(), () => this._holder._onRead(this))
  }

  _save(value: unknown): void {
    try {
      this._setUnsaved({ _text: encode(this._key, this._holder._options.version ?? 0, value) })
    } catch (error) {
      return this._holder._tell(error, this._key)
    }
    if (isLeaving()) this._saveAtOnce()
    if (this._isWriteDue) return
    this._isWriteDue = true
    this._do(this._writeLatest())
  }

  /** For a page that is going: writes without reading first. The queued write follows, if the page lives on. */
  _saveAtOnce(): void {
    const text = this._unsaved?._text
    if (
      text === this._writtenAtOnce ||
      !text ||
      !this._isAsync ||
      !this._hasRead ||
      this._uncopied !== undefined
    )
      return
    this._writtenAtOnce = text
    const write = () =>
      this._older ? this._setOlderLines(this._withOwnLine(text)) : this._storage.setItem(this._key, text)
    // A failure is left to the queued write to report.
    new Promise(resolve => resolve(write())).then(
      () => tellOtherTabs(['written', this._key]),
      () => {},
    )
  }

  _withOwnLine(text: string): string[] {
    return [...this._older!.filter(line => !this._isOwn(line)), text]
  }

  *_read(): Steps {
    const [isFirst, before] = [!this._hasRead, this._main]
    this._isReadDue = false
    yield* this._catchUp()
    this._holder._onRead(this)
    // What another tab keeps on writing is copied only when it is about to be overwritten.
    if (isFirst) yield* this._copyIfUnreadable()
    if (isFirst || this._main !== before) yield* this._tidy()
  }

  *_writeLatest(): Steps {
    const change = this._unsaved
    this._isWriteDue = false
    try {
      if (change && this._isAsync && this._hasRead) yield* letPageLeaveFirst()
      if (change) yield* this._write(change)
    } finally {
      if (this._unsaved === change) this._setUnsaved(undefined)
    }
  }

  *_write(change: { _text: string }): Steps {
    const { _text: text } = change
    const before = this._main
    // Another tab, perhaps of a newer release, may have written since.
    if (yield* this._catchUp()) return
    // A later change that has been written already must not be overwritten by this one.
    if (this._writtenAtOnce && this._unsaved !== change) return
    const replaced = this._main
    yield* this._copyIfUnreadable()
    if (this._older) {
      const lines = this._withOwnLine(text)
      yield this._setOlderLines(lines)
      this._older = lines
    } else {
      if (this._main === undefined || this._main !== before) yield* this._tidy()
      yield this._storage.setItem(this._key, text)
      this._main = text
    }
    if (this._unsaved === change) this._setUnsaved(undefined)
    this._holder._onWritten(this, replaced)
  }

  /** Reads the key. An unsaved change wins over what is stored, unless it was made before the first read. Says whether it lost. */
  *_catchUp(): Steps<boolean> {
    const holder = this._holder
    const news = yield* this._look()
    const isFirst = !this._hasRead
    this._hasRead = true
    if (!news || !('value' in news)) return false
    const hasChange = !!this._unsaved || holder._isAhead(this)
    if (hasChange && !isFirst) return false
    this._setUnsaved(undefined)
    holder._onStored(this, news.value)
    if (hasChange)
      holder._tell(
        new Error(
          problem(this._key, 'the stored value has overwritten a change that was made before the first read'),
        ),
        this._key,
      )
    return hasChange
  }

  /** Opens this version's text, if that has changed. */
  *_look(): Steps<Opened | undefined> {
    const { _options: options, _default: getDefault } = this._holder
    const main = yield* this._get(this._key)
    let text = main
    let news = main === this._main ? undefined : openText(this._key, main, getDefault(), options)
    let older
    if (news ? news instanceof Newer : this._older) {
      older = yield* this._olderLines()
      if (!this._older) this._holder._tell(news!.error, this._key)
      text = older.find(this._isOwn)
      news =
        text === this._older?.find(this._isOwn) ? undefined : openText(this._key, text, getDefault(), options)
    }
    this._main = main
    this._older = older
    if (news) this._uncopied = 'error' in news || (news as Opened)._mustCopy ? text : undefined
    if (news && 'error' in news) this._holder._tell(news.error, this._key)
    return news
  }

  *_copyIfUnreadable(): Steps {
    if (this._uncopied !== undefined) yield* this._copy(this._uncopied)
    this._uncopied = undefined
  }

  /** Removes lines from the side key that no longer count: one counts only while the key holds a newer text. */
  *_tidy(): Steps {
    if (this._older) return
    const lines = yield* this._olderLines()
    const kept = this._main === undefined ? [] : lines.filter(line => !this._isOwn(line))
    // A storage may hold just one text, whatever the key.
    if (kept.length < lines.length && lines.join('\n') !== this._main) yield this._setOlderLines(kept)
  }
}
