import { expose } from '../../emitter/expose'
import type { Stateful, StatefulStream } from '../../emitter/types'
import { checkFunction, toStateful } from '../../kernel/delivery/checks'
import { toStream } from '../../kernel/delivery/streamHub'
import { building } from '../../kernel/runs/owner'
import { shallowEqual } from '../shallowEqual'
import { Derived } from './derived'
import { newRead } from './reads'
import { Index, nameOf, Row, type Table } from './rows'

/**
 * What `keyed` returns.
 *
 * @example
 * const todos: Keyed<{ id: number }, number> = keyed(statefulStream([{ id: 1 }]), todo => todo.id)
 */
export interface Keyed<Item, Id> {
  /** Changes only when the ids or their order do. */
  readonly ids: Stateful<readonly Id[]>
  /** The item with this id, as a stream that can be written to. */
  readonly row: (id: Id) => StatefulStream<Item>
}

function rowOf(index: Index, id: unknown): Row {
  const known = index._rows._get(id)
  if (known?._first) return known
  const table = [index._read() as Table, index._aside].find(each => each?._positions.has(id))
  if (!table) throw new RangeError(`keyed: expected the id of an item in the list, got ${nameOf(id)}`)
  if (known) return known
  // A row belongs to whoever owns the list's index, and not to the component that asks for it first.
  const row = building(undefined, () => new Row(index, id, table._items[table._positions.get(id)!]))
  index._rows._set(id, row)
  return row
}

/**
 * Splits a list into its ids, and a stateful stream for each item. A row follows its item through any
 * reorder, and wakes only when that item changes. Once the item is gone it keeps its last value and drops
 * writes, until the id comes back. For the items of a list, prefer this to `focus`.
 *
 * @example
 * const todos = statefulStream([{ id: 'a', done: false }, { id: 'b', done: false }])
 * const { ids, row } = keyed(todos, todo => todo.id)
 * subscribe(ids, console.log) // logs ["a","b"]
 * const done = focus(row('a'), 'done')
 * update(todos, all => [...all].reverse()) // logs ["b","a"]
 * publish(done, true)
 * console.log(getValue(todos)[1]) // logs {"id":"a","done":true}
 */
export function keyed<List extends readonly unknown[], Id>(
  list: StatefulStream<List>,
  idOf: (item: List[number]) => Id,
): Keyed<List[number], Id> {
  const parent = toStream('keyed', list)
  toStateful('keyed', parent)
  checkFunction('keyed', idOf)
  const index = new Index(parent, idOf)
  return {
    ids: expose(new Derived(newRead(index), table => (table as Table)._ids, shallowEqual, false)),
    row: id => expose(rowOf(index, id)),
  }
}
