import fc from 'fast-check'
import {
  batch,
  combineLatest,
  complete,
  derive,
  focus,
  getValue,
  keyed,
  pipe,
  publish,
  statefulStream,
  subscribe,
  update,
  withLatestFrom,
} from 'brooklet'
import { index, list as listOf, pick, seeded } from '../properties/graphs'
import { checkInvariants } from '../properties/invariants'
import { caught, noop, range, watch } from '../support/helpers'

const item = (id, n = 0) => ({ id, n })

function setUp(count = 3) {
  const list = statefulStream(range(count).map(id => item(id)))
  const idOf = jest.fn(({ id }) => id)
  return { list, idOf, ...keyed(list, idOf) }
}

test('a write to a row asks for one id, and wakes no other row', () => {
  const { list, idOf, ids, row } = setUp(50)
  const project = jest.fn(({ n }) => n)
  const seen = [watch(ids), ...range(50).map(id => watch(derive([row(id)], project)))]
  for (const spy of [idOf, project]) spy.mockClear()
  for (const n of [1, 2]) publish(focus(row(7), 'n'), n)
  expect([idOf.mock.calls.length, project.mock.calls.length, getValue(list)[7]]).toEqual([2, 2, item(7, 2)])
  expect(seen.filter(values => values.length > 1)).toEqual([[0, 1, 2]])
})

test('a row that is gone keeps its value, drops writes, and goes on when its id is back', () => {
  const { list, row } = setUp()
  const [watched, held] = [watch(row(0)), row(1)]
  publish(held, item(1, 1))
  publish(list, [item(2)])
  publish(row(0), item(0, 9))
  expect([getValue(list), getValue(held)]).toEqual([[item(2)], item(1, 1)])
  expect(caught(() => row(1))).toEqual(new RangeError('keyed: expected the id of an item in the list, got 1'))
  publish(list, [item(1, 2), item(0, 2)])
  expect([watched, row(1) === held, getValue(held)]).toEqual([[item(0), item(0, 2)], true, item(1, 2)])
})

test('a write may not change an id, and one id twice is an error until the next list', () => {
  const { list, ids, row } = setUp(2)
  const seen = []
  subscribe(ids, all => seen.push(all))
  expect(() => publish(row(0), item(1))).toThrow(
    new RangeError('keyed: expected the row to keep its id 0, got 1'),
  )
  expect(() => publish(list, [item('a'), item('a')])).toThrow('keyed: two items have the id "a"')
  expect(() => row('a')).toThrow('two items')
  publish(list, [item('a')])
  expect(seen).toEqual([[0, 1], ['a']])
})

test('a write to a list that has ended changes no row', () => {
  const { list, row } = setUp(1)
  complete(list)
  publish(row(0), item(0, 1))
  expect(getValue(row(0))).toEqual(item(0))
})

test('whatever is written, and wherever, rows in rows agree with the store and show no glitch', () => {
  const step = fc.tuple(
    fc.constantFrom('cell', 'cell', 'cell', 'reverse', 'replace', 'undo', 'toggle', 'batch', 'nest'),
    index,
    index,
  )
  const play = steps => {
    const store = statefulStream({
      groups: range(2).map(id => ({ id, cells: range(12).map(id => item(id)) })),
    })
    const groups = keyed(focus(store, 'groups'), ({ id }) => id)
    const cells = range(2).flatMap(group => {
      const { row } = keyed(focus(groups.row(group), 'cells'), ({ id }) => id)
      const within = ({ groups }) => groups.find(({ id }) => id === group).cells
      return range(12).map(id => ({
        row: row(id),
        n: derive([row(id)], ({ n }) => n),
        expected: (state = getValue(store)) => within(state).find(cell => cell.id === id).n,
      }))
    })
    const [history, nested, faults] = [[], [], []]
    let writes = 0
    const readAll = () => cells.forEach(cell => getValue(cell.n) === cell.expected() || faults.push('read'))
    const actions = {
      cell: at => update(pick(cells, at).row, old => ({ ...old, n: ++writes })),
      reverse: at => update(focus(groups.row(at % 2), 'cells'), all => all.toReversed()),
      replace: at =>
        update(groups.row(at % 2), old => ({
          ...old,
          cells: old.cells.map(({ id }) => item(id, id % 2 && ++writes)),
        })),
      undo: at => publish(store, pick(history, at)),
      toggle(at, other) {
        const cell = pick(cells, at)
        if (cell.stop) return (cell.stop = cell.stop())
        const paired = other % 2 ? combineLatest(store, cell.n) : pipe(store, withLatestFrom(cell.n))
        cell.stop = subscribe(
          paired,
          ([state, n]) => other % 2 && n !== cell.expected(state) && faults.push('glitch'),
        )
      },
      batch: (a, b) =>
        batch(() => [
          actions.cell(a),
          b % 2 && readAll(),
          actions.cell(b),
          b % 3 || actions.replace(a),
          readAll(),
        ]),
      nest: (a, b) => nested.push(() => [b % 2 ? actions.cell(a) : actions.replace(a), b % 3 && readAll()]),
    }
    subscribe(store, state => [history.push(state), nested.pop()?.()])
    const seen = cells.slice(0, 11).map(({ n }) => watch(n))
    for (const [type, a, b] of steps) {
      actions[type](a, b)
      checkInvariants([store])
      expect(seen.map(values => values.at(-1))).toEqual(cells.slice(0, 11).map(cell => cell.expected()))
      if (a % 3 === 0) readAll()
    }
    expect(faults).toEqual([])
  }
  fc.assert(fc.property(listOf(step, 15), play), seeded(400))
})

test('it takes a stateful stream of an array', () => {
  expect(() => keyed(derive([], noop), noop)).toThrow('keyed: expected a stream, got a read-only emitter')
  expect(() => getValue(keyed(statefulStream(1), noop).ids)).toThrow('keyed: expected an array, got 1')
})
