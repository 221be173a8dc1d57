// The stored values of one query, which are one item of the storage: docs/offline.md has the format.
import { keyOf } from '../../query/cache/keys'
import type { Test } from '../../query/cache/targets'
import { recordIn } from '../place'

const FORMAT = 1

export interface Row {
  /** By `Date.now`. */
  readonly _loadedAt: number
  /** The value, in the format of `persist`. */
  readonly _text: string
}

function passes(test: Test, key: string): unknown {
  try {
    return test(keyOf(key))
  } catch {
    // The key is damaged, or of a shape that the query no longer has.
    return true
  }
}

export class StoredQuery {
  /** What is stored, with this tab's unwritten changes, by the text of each key. */
  _rows = new Map<string, Row>()
  /** The item's text, as last read or written. */
  _text: string | undefined = undefined
  /** This tab's changes since its last write. They go on top of whatever other tabs have written. */
  _forgets: Test[] = []
  _changes = new Map<string, Row | undefined>()
  _isDirty = false

  constructor(
    readonly _item: string,
    readonly _version: number,
  ) {}

  /** With no row it removes the key's. */
  _set(key: string, row: Row | undefined): void {
    if (row) this._rows.set(key, row)
    else this._rows.delete(key)
    this._changes.set(key, row)
    this._isDirty = true
  }

  _forget(test: Test): void {
    for (const rows of [this._rows, this._changes])
      for (const key of rows.keys()) if (passes(test, key)) rows.delete(key)
    this._forgets.push(test)
    this._isDirty = true
  }

  /** Takes in the item's text. What cannot be read, or is of another version, is left out. */
  _merge(text: string | undefined): void {
    if (text === this._text) return
    const [head, ...lines] = text?.trimEnd().split(/\r?\n/) ?? []
    const { brookletQuery: format, version } = recordIn(head)
    const isReadable = format === FORMAT && version === this._version
    const rows = (this._rows = new Map<string, Row>())
    for (const line of isReadable ? lines : []) {
      const [time, key, value] = line.split('\t')
      if (value && isFinite(+time!) && !this._forgets.some(test => passes(test, key!)))
        rows.set(key!, { _loadedAt: +time!, _text: value })
    }
    this._text = text
    this._isDirty ||= text !== undefined && (!isReadable || rows.size < lines.length)
    for (const [key, row] of this._changes)
      if (!row) rows.delete(key)
      else if ((rows.get(key)?._loadedAt ?? -Infinity) <= row._loadedAt) rows.set(key, row)
  }

  /** None if no row is left. */
  _toText(): string | undefined {
    if (!this._rows.size) return
    const lines = Array.from(this._rows, ([key, row]) => `${row._loadedAt}\t${key}\t${row._text}`)
    return `${JSON.stringify({ brookletQuery: FORMAT, version: this._version })}\n${lines.join('\n')}`
  }

  /** Call as a write begins. Returns what to call if it fails, so that the changes are written next time. */
  _takeChanges(): () => void {
    const [forgets, changes] = [this._forgets, this._changes]
    this._forgets = []
    this._changes = new Map()
    this._isDirty = false
    return () => {
      for (const [key, row] of changes)
        if (!this._changes.has(key) && this._rows.get(key) === row) this._changes.set(key, row)
      this._forgets.push(...forgets)
      this._isDirty = true
    }
  }

  _reset(): void {
    this._takeChanges()
    this._rows = new Map()
    this._text = undefined
  }
}
