// A `prime` during a save waits until nothing is being sent. The caller does not say which changes the value
// contains. Most often a save primes its own answer and then ends. So the next save that ends is taken to be the
// prime's author.
import { On } from '../../state/resource/events'
import { tick } from '../../support/ticks'
import type { Layer, Layers } from './layers'

export class WaitingPrime {
  _value: unknown = undefined
  /** The tick of the last prime with a value. None if all were functions, which build on the old value. */
  _replacedAt: number | undefined = undefined
  readonly _firstAt = tick()
  /** The layers of the saves that are taken to have primed, oldest first. */
  readonly _authors: Layer[] = []
  _lacksAuthor = true

  constructor(readonly _layers: Layers) {}

  _set(value: unknown, isBuiltOnOld: boolean): void {
    this._value = value
    this._lacksAuthor = true
    if (!isBuiltOnOld) this._replacedAt = tick()
  }

  _onSettled(layer: Layer): void {
    if (this._lacksAuthor) this._authors.push(layer)
    this._lacksAuthor = false
  }

  _contains(layer: Layer): boolean {
    const { _replacedAt: replacedAt, _authors: authors } = this
    if (!layer._save) return layer._savedAt < (replacedAt ?? this._firstAt)
    if (replacedAt === undefined) return authors.includes(layer)
    // A change that was made after the author's may have reached the server after it, however soon it ended.
    const author = authors.at(-1)
    return (
      layer === author || (layer._savedAt < replacedAt && layer._save._madeAt < (author?._save!._madeAt ?? 0))
    )
  }

  /** Lets the prime take effect, if nothing is being sent. */
  _release(): void {
    const layers = this._layers
    if (layers._sending.size) return
    layers._waitingPrime = undefined
    const saved = [...layers._folded, ...layers._open].filter(layer => layer._savedAt < Infinity)
    const contained = saved.filter(layer => this._contains(layer))
    // With a value that may or may not contain some saved change, that change would either blink or show twice.
    // The changes stay as they are instead, until the refresh that follows them.
    const isReplaced = this._replacedAt !== undefined
    if (isReplaced && saved.some(layer => layer._save && layer._change && !this._contains(layer))) return
    for (const layer of contained) layer._savedAt = 0
    layers._entry._handle({
      _type: On.Primed,
      _value: this._value,
      _since: 0,
      _isPartial: !isReplaced,
      _reason: 'prime',
    })
  }
}
