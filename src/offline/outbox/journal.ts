// The calls that one tab has stored. Each call is an item of its own, so no write grows with the queue, and only
// the tab that holds the journal's lock writes to it, so no two tabs overwrite each other.
//
//   <key>.outbox.<n>        the head: the version of its calls, and how many positions there are
//   <key>.outbox.<n>.<p>    the call at position p, if there is one
import type { Steps } from '../../state/persist/taskQueue'
import { type Place, recordIn, settleAll } from '../place'
import type { Release } from './locks'
import { callIn, callText, type StoredCall } from './storedCall'

const FORMAT = 1
const FIRST_SIZE = 8

/** A storage cannot list its keys, so the journals are numbered, and a tab looks at them all. */
export const JOURNALS = 64

/** How many calls may be pending or failed in one tab. */
export const MOST_CALLS = 10_000

export const range = (length: number): number[] => Array.from({ length }, (_, at) => at)

export const headName = (place: Place, number: number): string => `${place._root}.${number}`

export function isOfNewerRelease(place: Place, head: string): boolean {
  const { brookletOutbox: format, version } = recordIn(head)
  return (format as number) > FORMAT || (version as number) > place._version
}

/** The names of a journal's positions. If the head is damaged, they are all that there could be. */
export function positionsOf(place: Place, number: number, head: string): string[] {
  const size = recordIn(head).size as number
  return range(Number.isInteger(size) && size >= 0 && size <= 2 * MOST_CALLS ? size : 2 * MOST_CALLS).map(
    at => `${headName(place, number)}.${at}`,
  )
}

export class Journal {
  readonly _positions = new Map<StoredCall, number>()
  /** Positions that were used and are empty again. */
  _free: number[] = []
  _nextPosition = 0
  /** The size in the stored head, or 0 if there is none. */
  _size = 0
  /** What is still to be written at each position: a call, or nothing. */
  _unwritten = new Map<number, StoredCall | undefined>()
  /** The calls whose last write has failed. */
  readonly _unstored = new Set<StoredCall>()

  constructor(
    readonly _place: Place,
    readonly _number: number,
    readonly _release: Release,
  ) {}

  /** Reads the calls that another tab has left. */
  *_load(head: string): Steps<StoredCall[]> {
    const names = positionsOf(this._place, this._number, head)
    const texts = yield* this._place._read(names)
    this._size = this._nextPosition = names.length
    texts.forEach((text, at) => text !== undefined && this._positions.set(callIn(names[at]!, text), at))
    return [...this._positions.keys()]
  }

  _put(call: StoredCall): void {
    if (!this._positions.has(call)) this._positions.set(call, this._free.pop() ?? this._nextPosition++)
    this._unstored.delete(call)
    this._unwritten.set(this._positions.get(call)!, call)
  }

  _remove(call: StoredCall): void {
    const position = this._positions.get(call)!
    this._positions.delete(call)
    this._unstored.delete(call)
    this._free.push(position)
    this._unwritten.set(position, undefined)
  }

  /** Writes what has changed. The head grows before a call needs that, and goes with the last call. */
  *_flush(): Steps {
    const place = this._place
    const head = headName(place, this._number)
    const writes = [...this._unwritten]
    this._unwritten = new Map()
    const grows = writes.some(([position, call]) => call && position >= this._size)
    const size = Math.max(FIRST_SIZE, 2 * this._nextPosition)
    const [headResult, ...results] = yield* settleAll([
      () =>
        grows &&
        place._write(head, JSON.stringify({ brookletOutbox: FORMAT, version: place._version, size })),
      ...writes.map(
        ([position, call]) =>
          () =>
            place._write(`${head}.${position}`, call && callText(call)),
      ),
    ])
    if (grows && !('error' in headResult!)) this._size = size
    writes.forEach(([position, call], at) => {
      const hasFailed = 'error' in results[at]!
      if (call && (hasFailed || position >= this._size) && this._positions.has(call)) this._unstored.add(call)
      // A call that is over must not come back after a reload, so its removal is tried again with each write.
      if (!call && hasFailed && !this._unwritten.has(position)) this._unwritten.set(position, undefined)
    })
    const failure = [headResult!, ...results].find(result => 'error' in result)
    if (failure) throw failure.error
    if (!this._size || this._positions.size || this._unwritten.size) return
    this._size = this._nextPosition = 0
    this._free = []
    yield place._write(head, undefined)
  }
}
