// A plain resource: a derived value that follows the entry for its input.
import type { Hub } from '../../kernel/delivery/hub'
import { type Sink, Step } from '../../kernel/delivery/shapes'
import { atStart } from '../../kernel/delivery/wiring'
import { Derived } from '../derived/derived'
import { outcomeOf } from '../derived/formula'
import { shallowEqual } from '../shallowEqual'
import { Entry, IDLE, type Load, type State } from './entry'

export class InputEntry extends Entry {
  constructor(
    readonly _resource: InputResource,
    input: unknown,
  ) {
    super(_resource._load, input)
  }

  override _attach(sink: Sink): void {
    // Before it starts, so that the load which it overtakes is aborted first.
    if (sink._step === Step.Notify) atStart(() => this._resource._activate(this))
    super._attach(sink)
  }

  override _start(): void {
    // The change that made it due may have brought another input too.
    this._resource._refresh()
    if (this._first) super._start()
  }

  override _stop(): void {
    super._stop()
    if (!Object.is(this._key, outcomeOf(this._resource._input))) this._resource._spares.delete(this)
  }
}

export class InputResource extends Derived {
  /** The entry that it followed last, whose answer is kept for the next watcher. */
  _active: InputEntry | undefined = undefined
  /** Entries for other inputs. A render may load for a prop that is not published yet, or for the server's input. */
  readonly _spares = new Set<InputEntry>()
  /** The last state with a value, of the entries before the active one. */
  _lastGood = IDLE
  /** An earlier entry that knows what a server rendered for its input. */
  _served: InputEntry | undefined = undefined

  constructor(
    readonly _input: Hub,
    readonly _load: Load,
  ) {
    super(undefined, get => this._stateBy(get as (hub: Hub) => unknown), shallowEqual, true)
  }

  _stateBy(get: (hub: Hub) => unknown): State {
    const state = get(this._entryFor(get(this._input))) as State
    const lastGood = this._newestGood()
    return 'value' in state || !('value' in lastGood) ? state : { ...state, value: lastGood.value }
  }

  _newestGood(): State {
    const state = this._active?._value
    return state && 'value' in state ? state : this._lastGood
  }

  /** The entry that its function read last. There is none while the input throws. */
  _chosen(): InputEntry | undefined {
    return this._reads?._next?._source as InputEntry | undefined
  }

  _entryFor(input: unknown): InputEntry {
    const isFor = (entry: InputEntry | undefined) => !!entry && Object.is(entry._key, input)
    const known = [this._active, this._chosen(), ...this._spares].find(isFor)
    if (known) return known
    for (const spare of this._spares) if (!spare._first) this._spares.delete(spare)
    const entry = new InputEntry(this, input)
    if (isFor(this._served)) entry._initial = this._served!._initial
    this._spares.add(entry)
    return entry
  }

  _activate(entry: InputEntry): void {
    const overtaken = this._active
    if (entry === overtaken) return
    this._lastGood = this._newestGood()
    this._active = entry
    this._spares.delete(entry)
    if (overtaken?._initial !== IDLE) this._served ??= overtaken
    overtaken?._stop()
  }

  /** The entry for the present input. Needs a turn. */
  _current(): Entry | undefined {
    this._refresh()
    const chosen = this._chosen()
    if (chosen) this._activate(chosen)
    return this._active
  }
}
