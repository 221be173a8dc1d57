/** @jest-environment jsdom */
import { getValue, publish, statefulStream, update } from 'brooklet'
import { range } from '../../support/helpers'
import { memory, open, slow, stored } from './storage'

const wait = (ms = 1000) => jest.advanceTimersByTimeAsync(ms)

test.each([
  ['an array', () => [], cart => cart.push('tea')],
  ['a nested map', () => ({ all: new Map([['a', { n: 1 }]]) }), cart => cart.all.get('a').n++],
  ['a set and a date', () => [new Set(), new Date(0)], cart => [cart[0].add(1), cart[1].setTime(1)]],
])('%s that is changed in place does not change the default', async (_, make, change) => {
  const key = statefulStream('first')
  const { state, stop } = open(memory(), make(), { key })
  for (const leave of [() => publish(key, 'second'), stop.clear, () => publish(key, 'third')]) {
    update(state, cart => (change(cart), cart))
    leave()
    expect(getValue(state)).toEqual(make())
  }
})

test('a write does not wait for a read as the page is left', async () => {
  const disk = memory()
  const storage = { ...disk, getItem: slow(disk).getItem }
  const { state } = open(storage, 0)
  await wait()
  publish(state, 1)
  window.dispatchEvent(new Event('beforeunload'))
  expect(disk.getItem('key')).toBe(stored(1))
  publish(state, 2)
  expect(disk.getItem('key')).toBe(stored(2))
  const setItem = jest.spyOn(storage, 'setItem')
  await wait()
  expect(setItem.mock.calls).toEqual([['key', stored(2)]])
})

test('clear twice settles both promises', async () => {
  const { stop } = open(slow(memory()), 0)
  const onCleared = jest.fn()
  for (const promise of [stop.clear(), stop.clear()]) promise.then(onCleared)
  await wait()
  expect(onCleared).toHaveBeenCalledTimes(2)
})

test("zustand's text is copied before what migrate made of it overwrites it", () => {
  const text = '{"state":{"n":3},"version":1}'
  const storage = memory({ key: text })
  const { state } = open(storage, { n: 0 }, { version: 1, migrate: old => ({ n: old.n ?? 0 }) })
  publish(state, { n: 1 })
  expect(storage.getItem('key.unreadable')).toBe(text)
})

test.each([
  ['key', at => ['', `state ${at}`]],
  ['prefix', at => [`${at} `, 'state']],
])('300 states, each with its own wrapper and %s, make few reads', async (_, namesOf) => {
  const disk = memory()
  const getItem = jest.fn(disk.getItem)
  const all = range(300)
    .map(namesOf)
    .map(([prefix, key]) =>
      open(
        {
          getItem: name => getItem(prefix + name),
          setItem: (name, text) => disk.setItem(prefix + name, text),
        },
        -1,
        { key },
      ),
    )
  all.forEach(({ state }, at) => publish(state, at))
  await wait()
  expect(getItem.mock.calls.length).toBeLessThan(300 * 12)
})

test('a storage that has stalled gets only the latest text', async () => {
  const disk = memory()
  const { state } = open(slow(disk, 500), 0)
  const setItem = jest.spyOn(disk, 'setItem')
  for (const count of range(1000)) publish(state, count)
  await wait(5000)
  expect(setItem.mock.calls).toEqual([['key', stored(999)]])
})
