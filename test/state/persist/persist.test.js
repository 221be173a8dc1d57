import { focus, getValue, persist, publish, statefulStream, subscribe } from 'brooklet'
import { readFileSync } from 'node:fs'
import { thrower } from '../../support/helpers'

const stored = (version, value) => JSON.stringify({ brooklet: 1, version, value })

function setUp(text, options) {
  const items = new Map(text === undefined ? [] : [['key', text]])
  const storage = {
    getItem: key => items.get(key) ?? null,
    setItem: jest.fn((key, text) => void items.set(key, text)),
    removeItem: key => items.delete(key),
  }
  const [state, errors] = [statefulStream('initial'), []]
  const start = () => persist(state, 'key', { storage, onError: error => errors.push(error), ...options })
  return { items, storage, state, errors, start }
}

test('it opens the sample of the first format whole, and writes the same', () => {
  const text = readFileSync(`${__dirname}/../stored-format-1.json`, 'utf8').trim()
  const { items, state, start } = setUp(text, { version: 2 })
  start()
  expect(getValue(state)).toEqual({ colours: ['teal', 'gold'], name: 'Ünïcode "text"', zoom: 1.5 })
  items.clear()
  publish(state, getValue(state))
  expect(items.get('key')).toBe(text)
})

test('it stores each change until it is stopped, and nothing before', () => {
  const { items, storage, state, start } = setUp()
  const stop = start()
  expect(storage.setItem).not.toHaveBeenCalled()
  publish(state, 'a')
  stop()
  publish(state, 'b')
  expect([...items]).toEqual([['key', stored(0, 'a')]])
})

test.each([undefined, null, 0, { brooklet: 1, version: 9 }])('%j comes back as it was', value => {
  const first = setUp()
  first.start()
  publish(first.state, value)
  const second = setUp(first.items.get('key'))
  second.start()
  expect([getValue(second.state), second.errors, second.storage.setItem.mock.calls]).toEqual([value, [], []])
})

test.each([
  ['an older version', stored(1, 'old'), ['old', 1]],
  ['plain JSON', '{"version":5}', [{ version: 5 }, 0]],
  ['a plain null', 'null', [null, 0]],
])('%s goes through migrate, and then parse', (_, text, expected) => {
  const { state, start } = setUp(text, {
    version: 2,
    migrate: (...given) => given,
    parse: value => ({ value }),
  })
  start()
  expect(getValue(state)).toEqual({ value: expected })
})

test.each([
  ['is cut off', stored(1, 'text').slice(0, -3), {}],
  ['is empty', '', {}],
  ['fails parse', stored(1, 'text'), { parse: thrower(new Error('no')) }],
  ['fails migrate', stored(0, 'text'), { migrate: thrower(new Error('no')) }],
  ['is older, with no migrate', stored(0, 'text'), {}],
])('what %s is reported and copied before it is overwritten', (_, text, options) => {
  const { items, state, errors, start } = setUp(text, { version: 1, ...options })
  start()
  expect([getValue(state), items.get('key')]).toEqual(['initial', text])
  publish(state, 'new')
  expect([errors.length, Object.fromEntries(items)]).toEqual([
    1,
    { key: stored(1, 'new'), 'key.unreadable': text },
  ])
})

test('a second unreadable text, written behind its back, does not replace the first copy', () => {
  const { items, state, start } = setUp('{first')
  start()
  items.set('key', '{second')
  publish(state, 'new')
  expect([...items.values()]).toEqual([stored(0, 'new'), '{first', '{second'])
})

test('what cannot be copied is not overwritten, until there is room', () => {
  const { items, storage, state, errors, start } = setUp('{cut')
  storage.setItem.mockImplementationOnce(thrower('full')).mockImplementationOnce(thrower('full'))
  start()
  publish(state, 'a')
  expect([[...items.values()], errors.includes('full'), getValue(state)]).toEqual([['{cut'], true, 'a'])
  publish(state, 'b')
  expect([...items.values()]).toEqual([stored(0, 'b'), '{cut'])
})

test('a blocked storage and a value that is no JSON are reported, and the state goes on', () => {
  const { items, storage, state, errors, start } = setUp()
  const { getItem } = storage
  storage.getItem = thrower('blocked')
  start()
  publish(state, 'a')
  storage.getItem = getItem
  publish(state, new Uint8Array(1))
  publish(state, 'b')
  expect([errors, items.get('key')]).toEqual([
    ['blocked', 'blocked', expect.objectContaining({ name: 'TypeError' })],
    stored(0, 'b'),
  ])
})

test('with no onError, errors go to the console', () => {
  const consoleError = jest.spyOn(console, 'error').mockImplementation()
  setUp('{cut', { onError: undefined }).start()
  expect(consoleError.mock.calls).toEqual([[expect.objectContaining({ name: 'SyntaxError' })]])
  consoleError.mockRestore()
})

test('with no storage it does nothing', () => {
  const [state, onError] = [statefulStream(1), jest.fn()]
  const stop = persist(state, 'key', { onError })
  publish(state, 2)
  stop()
  expect([getValue(state), onError.mock.calls]).toEqual([2, []])
})

test('it stores a part, and what a subscriber makes of the loaded value', () => {
  const { items, storage } = setUp(stored(0, 99))
  const settings = statefulStream({ zoom: 1, other: 0 })
  const zoom = focus(settings, 'zoom')
  subscribe(zoom, value => value > 5 && publish(zoom, 5))
  persist(zoom, 'key', { storage })
  expect(items.get('key')).toBe(stored(0, 5))
  storage.setItem.mockClear()
  publish(focus(settings, 'other'), 1)
  expect(storage.setItem).not.toHaveBeenCalled()
})

test.each([
  [[1], 'a string as the key, got 1'],
  [['key', { version: 1.5 }], 'a whole number from 0 as the version, got 1.5'],
  [['key', { storage: {} }], 'a storage with getItem and setItem, got object'],
  [['key', { parse: 'json' }], 'a function, got "json"'],
])('wrong arguments are named (%#)', (rest, message) => {
  expect(() => persist(statefulStream(0), ...rest)).toThrow(`persist: expected ${message}`)
})
