// A plain resource: a derived value that follows the entry for its input.
import type { Hub } from '../../kernel/delivery/hub'
import { type Builder, type Sink, Step } from '../../kernel/delivery/shapes'
import { atStart } from '../../kernel/delivery/wiring'
import { tick } from '../../support/ticks'
import { Derived } from '../derived/derived'
import { outcomeOf } from '../derived/reads'
import { shallowEqual } from '../shallowEqual'
import { Entry } from './entry'
import { On } from './events'
import { type Group, IDLE, type Load, type State } from './group'

export class InputEntry extends Entry {
  constructor(
    readonly _resource: InputResource,
    input: unknown,
  ) {
    super(_resource, input)
  }

  override _attach(sink: Sink): void {
    // Leave the old entry before the new one starts, so that the overtaken load is aborted first.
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
    if (!Object.is(this._key, outcomeOf(this._resource._input))) this._resource._others.delete(this)
  }
}

export class InputResource extends Derived implements Group {
  readonly _madeAt = tick()
  /** The entry that the resource followed last. Its answer is kept for the next watcher. */
  _active: InputEntry | undefined = undefined
  /** Entries for other inputs. A render may load for a prop that is not published yet, or for the server's input. */
  readonly _others = new Set<InputEntry>()
  /** The last state with a value, of the entries before the active one. */
  _lastGood = IDLE
  /** An earlier entry that knows what a server rendered for its input. */
  _rendered: InputEntry | undefined = undefined
  /** Called with each new entry. Set by `brooklet/query`, whose pending changes go to that entry too. */
  _onEntry: ((entry: Entry) => void) | undefined = undefined

  constructor(
    readonly _input: Hub,
    readonly _load: Load,
    readonly _madeBy: Builder | undefined,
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

  /** The entry that the resource's function read last. Undefined while the input throws. */
  _chosen(): InputEntry | undefined {
    return this._reads?._next?._source as InputEntry | undefined
  }

  _entryFor(input: unknown): InputEntry {
    const isFor = (entry: InputEntry | undefined) => !!entry && Object.is(entry._key, input)
    const known = [this._active, this._chosen(), ...this._others].find(isFor)
    if (known) return known
    for (const other of this._others) if (!other._first) this._others.delete(other)
    const entry = new InputEntry(this, input)
    const rendered = isFor(this._rendered) ? this._rendered!._initial : IDLE
    if (rendered !== IDLE) entry._handle({ _type: On.Rendered, _value: rendered.value })
    this._others.add(entry)
    this._onEntry?.(entry)
    return entry
  }

  _activate(entry: InputEntry): void {
    const overtaken = this._active
    if (entry === overtaken) return
    this._lastGood = this._newestGood()
    this._active = entry
    this._others.delete(entry)
    if (overtaken?._initial !== IDLE) this._rendered ??= overtaken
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
