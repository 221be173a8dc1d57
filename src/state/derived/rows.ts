// list ──► index ──► ids
//            └─────► each row
//
// A write to the list gives the index a new table, and every row looks. A write to a row changes the table
// in place and tells that row itself, so to the other rows nothing has happened.
import { reject } from '../../kernel/delivery/checks'
import type { Writable } from '../../kernel/delivery/streamHub'
import { atStart } from '../../kernel/delivery/wiring'
import { isSettled } from '../../kernel/joins/search'
import { WeakValues } from '../../support/weak'
import { watchWrites } from '../writes'
import { Derived } from './derived'
import { Cache, markReadersUnsure } from './formula'
import { newRead, outcomeOf } from './reads'
import { isSame, unwrap } from './outcome'
import { Part } from './part'

export class Table {
  constructor(
    public _items: readonly unknown[],
    readonly _ids: unknown[],
    readonly _positions: Map<unknown, number>,
  ) {}
}

export const nameOf = (id: unknown): string => (typeof id === 'string' ? `"${id}"` : String(id))

function positionsOf(ids: unknown[]): Map<unknown, number> {
  const positions = new Map<unknown, number>()
  for (let at = 0; at < ids.length; at++)
    if (positions.set(ids[at], at).size === at)
      throw new Error(`keyed: two items have the id ${nameOf(ids[at])}`)
  return positions
}

export class Index extends Derived {
  override readonly _changesInPlace = true
  readonly _rows = new WeakValues<unknown, Row>()
  /** The last table that was worked out on the side, such as that of the list which a server rendered. */
  _aside: Table | undefined = undefined

  constructor(
    readonly _list: Writable,
    readonly _idOf: (item: unknown) => unknown,
  ) {
    const tableOf = (items: unknown) =>
      this._cache === Cache.Filling
        ? this._tableOf(items, this._outcome)
        : (this._aside = this._tableOf(items, this._aside))
    super(newRead(_list), tableOf, isSame, false)
  }

  _tableOf(items: unknown, last: unknown): Table {
    if (!Array.isArray(items)) return reject('keyed', 'an array', items)
    const known = last instanceof Table ? last : undefined
    if (known?._items === items) return known
    const idOf = this._idOf
    const ids = Array.from(items, item => idOf(item))
    const isSameOrder = known?._ids.length === ids.length && ids.every((id, at) => id === known._ids[at])
    return isSameOrder
      ? new Table(items, known._ids, known._positions)
      : new Table(items, ids, positionsOf(ids))
  }

  override _attachInputs(): void {
    super._attachInputs()
    // The index's first reader is about to read this table, and so need not be told of it.
    atStart(() => this._first && isSettled(this) && (this._value = this._refresh()))
  }

  override _receive(): void {
    const isKnown = this._cache === Cache.Current && this._outcome === this._value
    // Reading a list that is a part makes that current again, so that the next write gets through it.
    if (!isKnown || outcomeOf(this._list) !== this._reads!._outcome) super._receive()
  }
}

export class Row extends Part {
  constructor(
    readonly _index: Index,
    readonly _id: unknown,
    /** The value that the row keeps while its item is not in the list. */
    public _lastItem: unknown,
  ) {
    super(_index._list, _index, table => this._itemIn(table as Table))
    this._owner = _index._owner
  }

  _itemIn(table: Table): unknown {
    const at = table._positions.get(this._id)
    const item = at === undefined ? this._lastItem : table._items[at]
    if (this._cache === Cache.Filling) this._lastItem = item
    return item
  }

  _write(item: unknown): void {
    const { _index: index, _id: id } = this
    const { _idOf: idOf } = index
    const table = unwrap(index._refresh()) as Table
    const at = table._positions.get(id)
    if (at === undefined || this._ownEnding) return
    const newId = idOf(item)
    if (table._positions.get(newId) !== at)
      throw new RangeError(`keyed: expected the row to keep its id ${nameOf(id)}, got ${nameOf(newId)}`)
    const items = table._items.slice()
    items[at] = item

    // The table changes only if the list takes the write, and with no subscriber called in between.
    const stopWatching = watchWrites(this._whole, () => {
      stopWatching()
      table._items = items
      index._isReliedOn = false
      this._take(item)
      return () => void outcomeOf(index)
    })
    try {
      this._parent._write(items)
    } finally {
      stopWatching()
    }
  }

  _take(item: unknown): void {
    this._lastItem = item
    this._cache = Cache.Empty
    markReadersUnsure(this)
    if (this._first) this._receive()
  }
}
