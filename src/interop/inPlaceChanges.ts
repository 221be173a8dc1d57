import type { Hub } from '../kernel/delivery/hub'
import { changedIn, fill, rebuild, type Snapshot, takeSnapshot } from '../support/snapshot'

/** The last value of each stream that was handed to code which may change it in place, as it was then. */
const handedOut = /* @__PURE__ */ new WeakMap<
  Hub,
  { _version: number; _value: unknown; _snapshot: Snapshot }
>()

/** Svelte changes a store's object in place and sets it again. `derive` and `focus` would take that for a repeat. */
export class InPlaceChanges {
  constructor(readonly _stream: Hub) {}

  /** Wraps a callback, so that what its argument holds is noted before it can change that. */
  _notingBefore<T, Result>(callback: (value: T) => Result): (value: T) => Result {
    const stream = this._stream
    return value => {
      const known = handedOut.get(stream)
      if (known?._version !== stream._version || known._value !== value)
        handedOut.set(stream, { _version: stream._version, _value: value, _snapshot: takeSnapshot(value) })
      return callback(value)
    }
  }

  /** Moves the changes that were made in place into copies, and puts the old objects back as they were. */
  _asCopy(value: unknown): unknown {
    const before = handedOut.get(this._stream)?._snapshot
    const changed = before?.has(value) && value === this._stream._read() ? changedIn(before) : []
    if (!changed.length) return value
    const copy = rebuild(value, takeSnapshot(value), changed)
    for (const object of changed) fill(object as object, before!.get(object)!)
    return copy
  }
}
