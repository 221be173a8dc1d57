import type { Comparator } from '../../emitter/types'
import { NOTHING } from '../../kernel/delivery/shapes'
import type { Drafts, Readable } from './drafts'

/** One way to look at a store. React needs the very same result for as long as the value is the same. */
export class Selection {
  _value: unknown = NOTHING

  constructor(
    readonly _store: Readable,
    readonly _selector: ((value: unknown) => unknown) | undefined,
    readonly _same: Comparator<unknown> | undefined,
    readonly _drafts: Drafts | undefined,
    /** At first that of the selection before it, so that a selector which is new in each render keeps its result. */
    public _selected: unknown,
  ) {}

  readonly _read = (): unknown =>
    this._select(this._drafts ? this._drafts._readStore(this._store) : this._store._current())

  readonly _readOnServer = (): unknown => this._select(this._store._readOnServer())

  _select(value: unknown): unknown {
    if (!Object.is(value, this._value)) {
      const { _selector: selector, _same: same, _selected: previous } = this
      const selected = selector ? selector(value) : value
      if (!same || previous === NOTHING || !same(previous, selected)) this._selected = selected
      this._value = value
    }
    return this._selected
  }
}
