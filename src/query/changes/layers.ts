// The optimistic changes of one entry. From the bottom up, the entry shows:
//
//   the server's value
//   saved changes and patches     folded into `_base`, and not run again until a new value comes
//   the open layers               the oldest change whose save is not over, and all that were made after it
import { NOTHING } from '../../kernel/delivery/shapes'
import { report } from '../../kernel/delivery/turn'
import type { Entry } from '../../state/resource/entry'
import type { Overlay } from '../../state/resource/group'
import { tick } from '../../support/ticks'
import { reuseUnchanged } from '../cache/reuse'

export type Change = (value: unknown, key: unknown) => unknown

/** What layers need to know of the save that made one: a mutation's call, or a work of `optimistic`. */
export interface Saving {
  readonly _madeAt: number
  /** Set for a work of `optimistic`, which also blocks a first load. */
  readonly _isWork: boolean
  /** Whether an answer that came now might or might not contain the change. */
  _isUncertain(): boolean
  /** Whether the save is being sent, or is about to be. */
  _isBusy(): boolean
  _onForgotten(): void
}

export interface Layer {
  /** The save that made the layer. Undefined for a patch. */
  readonly _save?: Saving
  /** Undefined if the layer shows nothing, and only makes the entry refresh afterwards. */
  _change: Change | undefined
  /** What the change made of the value beneath it. Valid while the layer is open. */
  _output?: unknown
  /** The tick at which the server took the change, or `Infinity` until then. 0 if a primed value contains it. */
  _savedAt: number
}

const enum Refresh {
  None,
  /** The refresh waits for a first load that is in flight. */
  AfterFirstLoad,
  AtOnce,
}

export class Layers implements Overlay {
  _base: unknown
  /** The layers that are folded into the base. Each is kept for as long as a value may come that lacks its change. */
  _folded: Layer[] = []
  _open: Layer[] = []
  /** The open layers with a change that is being sent. */
  readonly _sending = new Set<Layer>()
  _refresh = Refresh.None
  /** A `prime` that waits until nothing is being sent: see waitingPrime.ts. */
  _waitingPrime: { _onSettled(layer: Layer): void; _release(): void } | undefined = undefined

  constructor(readonly _entry: Entry) {
    this._base = _entry._loaded
  }

  _shown(): unknown {
    return this._beneath(this._open.length)
  }

  _beneath(index: number): unknown {
    return index ? this._open[index - 1]!._output : this._base
  }

  _isBlocking(): boolean {
    const hasValue = this._entry._hasValue()
    for (const { _save: save } of this._sending)
      if (save!._isWork || (hasValue && save!._isUncertain())) return true
    return false
  }

  /** A change that throws is left out of this value, and the others still show. */
  _apply({ _change: change }: Layer, value: unknown): unknown {
    try {
      return change && value !== NOTHING ? change(value, this._entry._key) : value
    } catch (error) {
      report(error)
      return value
    }
  }

  _recomputeFrom(first: number): void {
    for (let index = first; index < this._open.length; index++) {
      const layer = this._open[index]!
      layer._output = this._apply(layer, this._beneath(index))
    }
  }

  _add(layer: Layer, output: unknown): void {
    layer._output = output
    this._open.push(layer)
  }

  _moveToTop(layer: Layer): void {
    const index = this._open.indexOf(layer)
    this._open.push(...this._open.splice(index, 1))
    this._recomputeFrom(index)
  }

  _setSending(layer: Layer, isSending: boolean): void {
    if (isSending && layer._change) this._sending.add(layer)
    else if (this._sending.delete(layer)) this._waitingPrime?._onSettled(layer)
  }

  /** The layer's save is over. A saved change stays, and any other is taken back. */
  _close(layer: Layer, savedAt: number | undefined, needsRefresh: boolean): void {
    const index = this._open.indexOf(layer)
    if (index < 0) return
    if (savedAt) layer._savedAt = savedAt
    else {
      this._open.splice(index, 1)
      if (layer._change) this._recomputeFrom(index)
    }
    this._setSending(layer, false)
    this._fold()
    if (needsRefresh)
      this._refresh = Math.max(this._refresh, layer._save!._isWork ? Refresh.AtOnce : Refresh.AfterFirstLoad)
  }

  _fold(): void {
    const entry = this._entry
    while (this._open[0] && this._open[0]._savedAt < Infinity) {
      const layer = this._open.shift()!
      this._base = layer._output
      layer._output = undefined
      this._folded.push(layer)
    }
    // An entry with no subscriber could gather saved layers without end. They can go, as its next load begins
    // after them all.
    if (
      entry._hasValue() &&
      !entry._first &&
      !entry._request &&
      !entry._isInFlight() &&
      !this._sending.size &&
      !this._waitingPrime
    )
      this._folded.length = 0
  }

  /** Adds a patch. `base` is the result of applying that patch to the base value. */
  _patch(change: Change, base: unknown): void {
    const entry = this._entry
    this._base = base
    if (entry._isInFlight() || this._waitingPrime) this._folded.push({ _change: change, _savedAt: tick() })
    this._recomputeFrom(0)
  }

  _takeRefresh(isFirstLoadOut: boolean): boolean {
    if (!this._refresh || (isFirstLoadOut && this._refresh === Refresh.AfterFirstLoad)) return false
    if (this._open.some(layer => layer._save!._isBusy())) return false
    this._refresh = Refresh.None
    return true
  }

  _rebase(value: unknown, since: number, isAnswer?: boolean): unknown {
    const isMissing = (layer: Layer) => layer._savedAt > since
    const missing = this._folded.filter(isMissing)
    // A further value from the same emitter is newer than the patches, but not known to contain the saves.
    this._folded = isAnswer ? missing.filter(layer => layer._save) : missing
    this._open = this._open.filter(isMissing)
    return this._replay(missing, value, value)
  }

  /** As `_rebase`, for a value that was built on the old one, whose `base` contains the layers `known`. */
  _extend(value: unknown, base: unknown, known: Layer[]): unknown {
    const contained = new Set(known)
    return this._replay(
      this._folded.filter(layer => !contained.has(layer)),
      value,
      base,
    )
  }

  _replay(layers: Layer[], value: unknown, base: unknown): unknown {
    for (const layer of layers) {
      const isShared = Object.is(base, value)
      base = this._apply(layer, base)
      if (!layer._save) value = isShared ? base : patchedOrSame(layer._change!, value, this._entry._key)
    }
    this._base = base
    this._recomputeFrom(0)
    return value
  }

  _forget(until: number): void {
    const isForgotten = (layer: Layer) => !layer._save || layer._save._madeAt < until
    for (const layer of this._open.filter(isForgotten)) {
      layer._change = undefined
      layer._save!._onForgotten()
      this._sending.delete(layer)
    }
    // A mutation's call still refreshes the entry afterwards, and a work of `optimistic` does not.
    this._open = this._open.filter(layer => !isForgotten(layer) || !layer._save!._isWork)
    this._folded = this._folded.filter(layer => !isForgotten(layer))
    this._base = NOTHING
    this._waitingPrime = undefined
    this._refresh = Refresh.None
    this._recomputeFrom(0)
  }
}

/**
 * Applies a patch to the value that lacks the saved changes. That may throw, as a patch may rely on one of those,
 * such as a new row.
 */
export function patchedOrSame(change: Change, value: unknown, key: unknown): unknown {
  try {
    return change(value, key)
  } catch {
    return value
  }
}

export const layersIfAny = (entry: Entry): Layers | undefined => entry._layers as Layers | undefined

/** The server's value with the saved changes and patches that lie beneath every open layer. */
export const baseOf = (entry: Entry): unknown => (entry._layers ? layersIfAny(entry)!._base : entry._loaded)

export function layersOf(entry: Entry): Layers {
  entry._reuse = reuseUnchanged
  return (entry._layers ??= new Layers(entry)) as Layers
}
