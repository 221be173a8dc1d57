import { NOTHING } from '../kernel/delivery/shapes'
import { report } from '../kernel/delivery/turn'
import type { Entry, Overlay } from '../state/resource/entry'
import { refresh } from './invalidate'

export type Change = (value: unknown, key: unknown) => unknown

/** An object of its own, as one function may be given twice. */
export interface Layer {
  readonly _change: Change
}

/** The optimistic changes of one entry, from the first until its next answer. */
export class Layers implements Overlay {
  /** In the order of the calls. Those that have failed are gone. */
  readonly _all = new Set<Layer>()
  _shown: unknown
  _pending = 0
  /** The value of a `prime` that waits for the works. */
  _primed: unknown = NOTHING

  constructor(readonly _entry: Entry) {
    this._shown = _entry._loaded
  }

  /** `shown` is what the layer makes of the value. */
  _add(layer: Layer, shown: unknown): void {
    const entry = this._entry
    this._all.add(layer)
    this._shown = shown
    this._pending++
    entry._layers = this
    // An answer from now on may or may not have the change in it.
    entry._abort()
    entry._show(shown === NOTHING ? 'loading' : 'ready')
  }

  _settle(layer: Layer, hasSucceeded: boolean): void {
    const entry = this._entry
    // It has been forgotten.
    if (entry._layers !== this) return
    if (!hasSucceeded) this._remove(layer)
    if (--this._pending) return
    if (this._primed !== NOTHING) entry._answer(this._primed)
    refresh(entry)
  }

  _remove(layer: Layer): void {
    const entry = this._entry
    this._all.delete(layer)
    if ((this._shown = entry._loaded) === NOTHING) return
    for (const { _change: change } of this._all) {
      try {
        this._shown = change(this._shown, entry._key)
      } catch (error) {
        // It relied on the one that has failed. The others still show.
        report(error)
      }
    }
    entry._show('ready')
  }
}
