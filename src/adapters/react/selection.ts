import type { Comparator } from '../../emitter/types'
import { NOTHING } from '../../kernel/delivery/shapes'
import type { Drafts, Readable } from './drafts'

/** A store with a selector. React needs the very same result for as long as the store's value is the same. */
export class Selection {
  _value: unknown = NOTHING

  constructor(
    readonly _store: Readable,
    readonly _selector: ((value: unknown) => unknown) | undefined,
    readonly _same: Comparator<unknown> | undefined,
    readonly _drafts: Drafts | undefined,
    /**
     * The last result. It starts as the previous selection's, so a selector that is new in each render keeps its
     * result.
     */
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
