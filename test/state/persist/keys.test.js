import {
  batch,
  combineLatest,
  connect,
  derive,
  focus,
  getValue,
  persist,
  publish,
  statefulStream,
  stream,
  subscribe,
  update,
} from 'brooklet'
import { watch } from '../../support/helpers'
import { memory, open, slow, stored } from './storage'

const wait = () => jest.advanceTimersByTimeAsync(1000)
const valuesIn = ({ items }) =>
  Object.fromEntries(Array.from(items, ([key, text]) => [key, JSON.parse(text).value]))

describe.each([
  ['a stream', user => user],
  ['a derived value', user => derive([user], name => name)],
])('with %s as the key', (_, keyOf) => {
  function setUp() {
    const [storage, user] = [memory({ b: stored(['of b']) }), statefulStream('a')]
    return { storage, user, ...open(storage, [], { key: keyOf(user) }) }
  }

  test('each key has its own value, and no join sees it beside another', () => {
    const { storage, user, state } = setUp()
    const pairs = watch(combineLatest(user, state))
    publish(state, ['of a'])
    for (const name of ['b', 'c', undefined]) publish(user, name)
    publish(state, ['of nobody'])
    publish(user, 'a')
    expect(pairs.map(String)).toEqual(['a,', 'a,of a', 'b,of b', 'c,', ',', ',of nobody', 'a,of a'])
    expect(valuesIn(storage)).toEqual({ a: ['of a'], b: ['of b'] })
  })

  test.each([
    ['a batch', (_state, change) => batch(change)],
    [
      'a subscriber',
      (state, change) =>
        subscribe(state, ([first]) => first === 'go' && getValue(state).length === 1 && change()),
    ],
  ])('in %s, a change before the new key is saved, and one after it gives way', (where, within) => {
    const { storage, user, state, errors } = setUp()
    within(state, () => {
      publish(state, ['before'])
      publish(user, 'b')
      update(state, items => (items.includes('before') ? [...items, 'after'] : items))
    })
    if (where === 'a subscriber') publish(state, ['go'])
    expect([valuesIn(storage), getValue(state)]).toEqual([{ a: ['before'], b: ['of b'] }, ['of b']])
    expect(errors.length).toBeLessThan(2)
  })
})

test('a key that comes from the same store keeps its parts apart', () => {
  const [storage, store] = [memory(), statefulStream({ user: 'a', cart: [] })]
  const stop = persist(focus(store, 'cart'), focus(store, 'user'), { storage })
  update(store, old => ({ ...old, cart: ['of a'] }))
  update(store, old => ({ ...old, user: 'b' }))
  expect([getValue(store), valuesIn(storage)]).toEqual([{ user: 'b', cart: [] }, { a: ['of a'] }])
  stop()
})

test('the default is the initial value, and a plain key leaves the state as it is', async () => {
  const state = statefulStream('initial')
  publish(state, 'changed')
  const stop = persist(state, 'key', { storage: memory() })
  expect(getValue(state)).toBe('changed')
  await stop.clear()
  expect(getValue(state)).toBe('initial')
  stop()
})

test('states under one key agree, also through a wrapper, and other storages stay apart', () => {
  const storage = memory()
  const prefixed = Object.fromEntries(
    ['getItem', 'setItem', 'removeItem'].map(name => [name, (key, text) => storage[name](`k${key}`, text)]),
  )
  const all = [open(storage, 0), open(storage, 0), open(prefixed, 0, { key: 'ey' }), open(memory(), 0)]
  const values = () => all.map(({ state }) => getValue(state))
  batch(() => [1, 2].forEach((value, at) => publish(all[at].state, value)))
  expect(values()).toEqual([2, 2, 2, 0])
  all[0].stop.clear()
  expect([values(), storage.items.size]).toEqual([[0, 0, 0, 0], 0])
})

test.each([
  ['version', stored('new', 2)],
  ['format', '{"brooklet":3,"version":1}'],
])('a newer %s is never overwritten, and the older changes last until it goes', (_, text) => {
  const storage = memory({ key: text })
  const old = open(storage, 'default', { version: 1 })
  for (const value of ['a', 'b']) publish(old.state, value)
  expect([storage.items.get('key'), storage.items.size, old.errors.length]).toEqual([text, 2, 1])
  expect(getValue(open(storage, 'default', { version: 1 }).state)).toBe('b')
  storage.removeItem('key')
  expect([getValue(open(storage, 'default', { version: 2 }).state), storage.items.size]).toEqual([
    'default',
    0,
  ])
})

test('clear removes side keys and copies, and the state is still persisted', () => {
  const storage = memory({
    key: '{cut',
    'key.unreadable.3': 'x',
    'key.older': stored(1, 4),
    other: stored(1),
  })
  const { state, stop } = open(storage, 0)
  stop.clear()
  expect(valuesIn(storage)).toEqual({ other: 1 })
  publish(state, 5)
  expect(valuesIn(storage)).toEqual({ other: 1, key: 5 })
})

test('a storage that holds one text, whatever the key, keeps it', () => {
  let text = stored(1)
  const storage = {
    getItem: () => text,
    setItem: (_, next) => (text = next),
    removeItem: () => (text = null),
  }
  expect([getValue(open(storage, 0).state), text]).toEqual([1, stored(1)])
})

test('a signal stops persist and connect', () => {
  const [storage, controller, source] = [memory(), new AbortController(), stream()]
  const { state } = open(storage, 0, { signal: controller.signal })
  connect(source, state, controller)
  publish(source, 1)
  controller.abort()
  connect(source, state, controller)
  publish(source, 2)
  expect(getValue(state)).toBe(1)
  publish(state, 3)
  expect(valuesIn(storage)).toEqual({ key: 1 })
})

describe('with promises', () => {
  test.each([
    ['gives way to a stored value', { key: stored('stored') }, 'stored', 1],
    ['is saved if there is none', {}, 'early', 0],
  ])('a change before the first read %s', async (_, items, value, errorCount) => {
    const storage = memory(items)
    const { state, errors, stop } = open(slow(storage), '')
    publish(state, 'early')
    const loaded = stop.loaded.then(() => getValue(state))
    await wait()
    expect([await loaded, valuesIn(storage), errors.length]).toEqual([value, { key: value }, errorCount])
  })

  test('the latest write wins, finishes after a switch, and is what the next read finds', async () => {
    const [storage, key] = [memory(), statefulStream('a')]
    const setItem = jest.spyOn(storage, 'setItem')
    const { state, stop } = open(slow(storage), 0, { key })
    await wait()
    for (const value of [1, 2, 3, 4]) publish(state, value)
    for (const name of ['b', 'a']) publish(key, name)
    const loaded = stop.loaded.then(() => getValue(state))
    expect(getValue(state)).toBe(0)
    await wait()
    expect([await loaded, valuesIn(storage), setItem.mock.calls.length]).toEqual([4, { a: 4 }, 2])
  })

  test.each([0, 15, 35])('clear after %i ms leaves nothing of a read or a write in flight', async ms => {
    const storage = memory({ key: stored('token') })
    const { state, stop } = open(slow(storage), '')
    await jest.advanceTimersByTimeAsync(ms)
    publish(state, 'next token')
    await jest.advanceTimersByTimeAsync(ms)
    stop.clear()
    const seen = watch(state)
    await wait()
    expect([seen, storage.items.size]).toEqual([[''], 0])
  })

  test('a read that fails is reported, and what is stored is not overwritten blindly', async () => {
    const storage = memory({ key: stored('stored') })
    jest.spyOn(storage, 'getItem').mockRejectedValueOnce('locked')
    const { state, errors, stop } = open(storage, '')
    await stop.loaded
    publish(state, 'blind')
    expect([getValue(state), valuesIn(storage), errors[0], errors.length]).toEqual([
      'stored',
      { key: 'stored' },
      'locked',
      2,
    ])
  })
})
