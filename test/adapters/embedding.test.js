// brooklet beside other state libraries, and beside another copy of itself.
import { produce } from 'immer'
import { observable } from 'mobx'
import { legacy_createStore as createReduxStore } from 'redux'
import { proxy } from 'valtio/vanilla'
import { reactive, ref } from 'vue'
import { createStore } from 'zustand/vanilla'
import {
  batch,
  derive,
  focus,
  fromStore,
  getValue,
  keyed,
  publish,
  statefulStream,
  subscribe,
  toObservable,
} from 'brooklet'
import { graphOf, trace } from 'brooklet/inspect'
import { invalidate, mutation, preload, query } from 'brooklet/query'
import { counted, noop, thrower, watch } from '../support/helpers'

test.each([
  ["Vue's ref", parts => ref(parts).value],
  ["Vue's reactive", reactive],
  ['MobX', observable],
  ['valtio', proxy],
  ['Immer', parts => produce({}, draft => void Object.assign(draft, parts))],
])('emitters, lists, queries and mutations work when they are kept in %s', async (_, keep) => {
  const [count, runs, item] = [statefulStream(1), counted(), query(async id => id)]
  const list = keyed(statefulStream([{ id: 'a' }]), row => row.id)
  const kept = keep({
    count,
    double: derive([count], n => n * 2),
    source: runs.source,
    list,
    item,
    entry: item(1),
    save: mutation(noop),
  })
  const seen = watch(kept.double)
  publish(kept.count, 2)
  watch(kept.source).stop()
  jest.advanceTimersByTime(1)
  await invalidate(kept.item)
  expect([seen, runs.stops, await preload(kept.entry), kept.count === count]).toEqual([[2, 4], 1, 1, true])
  expect([kept.list.ids, kept.list.row('a'), kept.save.pending].map(getValue)).toEqual([
    ['a'],
    { id: 'a' },
    [],
  ])
})

test('set of an object that was changed in place publishes a copy of that path, and earlier values stay', () => {
  const make = () => ({ user: { name: 'old', tags: new Set() }, rows: [{ n: 1 }, { n: 2 }], other: {} })
  const form = statefulStream(make())
  const [store, first, names] = [
    toObservable(form),
    getValue(form),
    watch(focus(focus(form, 'user'), 'name')),
  ]
  let current
  store.subscribe(value => (current = value))
  current.user.name = 'new'
  store.set(current)
  const second = current
  store.update(value => (value.rows.reverse(), value.user.tags.add('a'), value))
  expect([names, first, second.rows, current.user.tags]).toEqual([
    ['old', 'new'],
    make(),
    make().rows,
    new Set(['a']),
  ])
  expect([current.other === first.other, current.rows[0] === first.rows[1]]).toEqual([true, true])
})

describe('fromStore', () => {
  function setUp() {
    const store = createStore(() => ({ n: 1 }))
    const [get, stop] = [jest.fn(() => store.getState().n), jest.fn()]
    const subscribeTo = jest.fn(onChange => stop.mockImplementation(store.subscribe(onChange)))
    const value = fromStore({ get, subscribe: subscribeTo })
    const sum = derive([derive([value], n => n * 10), value], (a, b) => a + b)
    return { value, sum, get, stop, subscribeTo, set: n => store.setState({ n }) }
  }

  test('with no subscriber asks the store once for each read, also through derive and in a batch', () => {
    const { sum, get, set, subscribeTo } = setUp()
    const read = n => (set(n), getValue(sum))
    expect([read(1), read(2), ...batch(() => [read(3), read(4)])]).toEqual([11, 22, 33, 44])
    expect([get.mock.calls.length, subscribeTo.mock.calls]).toEqual([4, []])
  })

  test('subscribes once while it has subscribers, and misses no change before or after', () => {
    const { value, sum, set, stop, subscribeTo } = setUp()
    getValue(sum)
    set(2)
    const seen = watch(derive(get => get(sum) + get(value)))
    for (const n of [2, 3]) set(n)
    seen.stop()
    set(4)
    expect([seen, getValue(sum), subscribeTo.mock.calls.length, stop.mock.calls.length]).toEqual([
      [24, 36],
      44,
      1,
      1,
    ])
  })

  test('takes a Redux store, and a throw in get as derive takes one', () => {
    const store = createReduxStore((n = 0, { type }) => (type === 'add' ? n + 1 : n))
    const seen = watch(fromStore({ get: store.getState, subscribe: store.subscribe }))
    store.dispatch({ type: 'add' })
    expect(seen).toEqual([0, 1])
    expect(() => getValue(fromStore({ get: thrower('broken'), subscribe: noop }))).toThrow('broken')
  })
})

describe('another copy of brooklet', () => {
  let other
  jest.isolateModules(
    () => (other = { ...jest.requireActual('brooklet'), ...jest.requireActual('brooklet/query') }),
  )

  test.each([
    ['subscribe', () => subscribe(other.stream(), noop)],
    ['preload', () => preload(other.query(noop)())],
    ['invalidate', () => invalidate(other.query(noop))],
    ['graphOf', () => graphOf({ count: other.statefulStream(1) })],
    ['trace', () => trace(other.stream())],
  ])('is named by %s', (_, call) =>
    expect(call).toThrow('another copy of brooklet. Keep one of the two copies'),
  )

  test('is crossed to by fromStore', () => {
    const theirs = other.statefulStream(1)
    const seen = watch(
      fromStore({
        get: () => other.getValue(theirs),
        subscribe: onChange => other.subscribe(theirs, onChange),
      }),
    )
    other.publish(theirs, 2)
    expect(seen).toEqual([1, 2])
  })
})
