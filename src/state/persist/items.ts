// What is kept in a storage for one key:
//
//   <key>                                  the text
//   <key>.older                            while that is a newer release's, a line for each older version
//   <key>.unreadable, .unreadable.2, …     copies of texts that could not be read, or that another library wrote
import { isThenable } from '../../support/plain'
import type { Steps } from './taskQueue'
import type { Storage } from './options'
import { problem } from './storedForm'
import { openChannel } from './tabs'

/** `clear` looks past so many copies that have been removed by hand. */
const GAPS = 3

export class Items {
  readonly _sideKey: string
  /** Whether the storage has answered with a promise. */
  _isAsync = false

  constructor(
    readonly _storage: Storage,
    readonly _key: string,
  ) {
    this._sideKey = `${_key}.older`
  }

  *_get(key: string): Steps<string | undefined> {
    const answer = this._storage.getItem(key)
    // Such a storage sends no `storage` event, so the tabs tell each other of their writes.
    if ((this._isAsync ||= isThenable(answer))) openChannel()
    const text = (yield answer) ?? undefined
    if (text === undefined || typeof text === 'string') return text
    throw new TypeError(problem(key, `expected a string from getItem, got ${typeof text}`))
  }

  *_olderLines(): Steps<string[]> {
    return (yield* this._get(this._sideKey))?.split('\n') ?? []
  }

  _setOlderLines(lines: string[]): unknown {
    return lines.length
      ? this._storage.setItem(this._sideKey, lines.join('\n'))
      : this._storage.removeItem?.(this._sideKey)
  }

  _copyKey(count: number): string {
    return `${this._key}.unreadable${count > 1 ? `.${count}` : ''}`
  }

  /** Writes a text into the first copy that is free, unless one has it already. */
  *_copy(text: string): Steps {
    for (let count = 1; ; count++) {
      const copy = yield* this._get(this._copyKey(count))
      if (copy === undefined) yield this._storage.setItem(this._copyKey(count), text)
      if ((copy ?? text) === text) return
    }
  }

  *_clear(): Steps {
    const storage = this._storage
    if (!storage.removeItem) throw new TypeError(problem(this._key, 'expected a storage with removeItem'))
    yield storage.removeItem(this._key)
    yield storage.removeItem(this._sideKey)
    // Copies differ, so a repeat comes from a storage that answers the same for every key.
    for (let count = 1, gaps = 0, last; gaps < GAPS; count++) {
      const copy = yield* this._get(this._copyKey(count))
      if (copy !== undefined) yield storage.removeItem(this._copyKey(count))
      gaps = copy === undefined || copy === last ? gaps + 1 : 0
      last = copy
    }
  }
}
