// The optimistic changes of one mutation's call, or of one work of `optimistic`, on all their targets.
import { NOTHING } from '../../kernel/delivery/shapes'
import type { Entry } from '../../state/resource/entry'
import { On } from '../../state/resource/events'
import type { InputResource } from '../../state/resource/inputResource'
import { tick } from '../../support/ticks'
import { entriesOf, isWhole, type Target, type Test } from '../cache/targets'
import { undoLateWrites, watchWrites } from './lateWrites'
import { type Change, type Layer, layersOf, type Saving } from './layers'
import { addStanding, type Owner, removeStanding, type StandingChange } from './standing'

export type Edit = [target: Target, change: Change | undefined]

/** An edit, with what it makes of each entry's value. */
type Planned = [target: Target, change: Change | undefined, outputs: [Entry, unknown][]]

const shownBy = (entry: Entry) => (entry._layers ? entry._layers._shown() : entry._loaded)

/** Runs the changes without showing them, so that a throw changes nothing. Needs a turn. */
export function plan(edits: Edit[]): Planned[] {
  const latest = edits.length > 1 ? new Map<Entry, unknown>() : undefined
  return edits.map(([target, change]) => [
    target,
    change,
    entriesOf(target).map(entry => {
      const shown = latest?.has(entry) ? latest.get(entry) : shownBy(entry)
      const output = change && shown !== NOTHING ? change(shown, entry._key) : shown
      latest?.set(entry, output)
      return [entry, output]
    }),
  ])
}

export class Save implements Saving {
  readonly _madeAt = tick()
  readonly _layers: [Entry, Layer][] = []
  readonly _standing: [Owner, StandingChange][] = []
  _isSending = false
  /** How often the save has been sent. */
  _attempts = 0
  _wasForgotten = false

  constructor(readonly _isWork: boolean) {}

  _isUncertain(): boolean {
    return this._attempts === 1
  }

  _isBusy(): boolean {
    return this._isSending
  }

  _onForgotten(): void {
    this._wasForgotten = true
    if (this._isSending) this._watchWrites()
  }

  _watchWrites(): void {
    watchWrites(this)
  }

  _undoLateWrites(): void {
    undoLateWrites(this, this._madeAt)
  }

  /** Adds the layers. The entries show them at the next `_tell`. */
  _place(planned: Planned[]): void {
    for (const [target, change, outputs] of planned) {
      // For a whole query, `optimistic` changes only the entries that have a value.
      const isRefreshOnly = (output: unknown) => this._isWork && isWhole(target) && output === NOTHING
      for (const [entry, output] of outputs)
        this._addLayer(entry, isRefreshOnly(output) ? undefined : change, output)
      const key = outputs[0]?.[0]._key
      if (isWhole(target)) this._stand(target, change, () => true)
      else if ((target as InputResource)._others && outputs.length)
        this._stand(target as InputResource, change, each => Object.is(each, key))
    }
  }

  _addLayer(entry: Entry, change: Change | undefined, output: unknown): void {
    const layer = { _save: this, _change: change, _output: undefined, _savedAt: Infinity }
    // Keep the entry before adding the layer: an entry that comes into use first takes the changes of older calls.
    entry._addKeeps?.(1)
    const layers = layersOf(entry)
    layers._add(layer, output)
    if (this._isSending) layers._setSending(layer, true)
    this._layers.push([entry, layer])
  }

  _stand(owner: Owner, change: Change | undefined, covers: Test): void {
    const forgotten: Test[] = []
    const standing: StandingChange = {
      _addTo: entry => {
        if (!covers(entry._key)) return
        const isRefreshOnly = this._isWork || forgotten.some(test => test(entry._key))
        this._addLayer(entry, isRefreshOnly ? undefined : change, NOTHING)
      },
      _forget: test => {
        forgotten.push(test)
        this._onForgotten()
      },
    }
    this._standing.push([owner, standing])
    addStanding(owner, standing)
  }

  /** Puts the changes above all others, for a call that older ones have been queued in front of. */
  _moveToTop(): void {
    for (const [entry, layer] of this._layers) layersOf(entry)._moveToTop(layer)
    for (const [owner, standing] of this._standing) {
      removeStanding(owner, standing, false)
      addStanding(owner, standing)
    }
  }

  _setSending(isSending: boolean): void {
    this._isSending = isSending
    if (isSending) this._attempts++
    for (const [entry, layer] of this._layers) layersOf(entry)._setSending(layer, isSending)
    if (!isSending) this._undoLateWrites()
    else if (this._wasForgotten) this._watchWrites()
  }

  /** Has each entry show its layers as they are now. */
  _tell(reason: string): void {
    const isNewWork = this._isWork && this._isSending
    for (const [entry, layer] of [...this._layers]) {
      layersOf(entry)._waitingPrime?._release()
      entry._handle({ _type: On.Changed, _isNewWork: isNewWork && !!layer._change, _reason: reason })
    }
  }

  /** Keeps the changes as saved, or takes them back. Either way their targets refresh, if anything was sent. */
  _end(isSaved: boolean): void {
    const savedAt = isSaved ? tick() : undefined
    this._isSending = false
    for (const [owner, standing] of this._standing.splice(0)) removeStanding(owner, standing, isSaved)
    for (const [entry, layer] of this._layers) layersOf(entry)._close(layer, savedAt, this._attempts > 0)
    this._undoLateWrites()
    this._tell(isSaved ? 'save' : 'rollback')
    for (const [entry] of this._layers.splice(0)) entry._addKeeps?.(-1)
  }
}
