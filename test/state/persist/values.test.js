import { inspect } from 'node:util'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { getValue, publish } from 'brooklet'
import { seeded } from '../../properties/graphs'
import { range } from '../../support/helpers'
import { memory, open, stored } from './storage'

function roundTrip(value, options) {
  const storage = memory()
  const first = open(storage, null)
  publish(first.state, value)
  first.stop()
  const second = open(storage, null, options)
  second.stop()
  return {
    value: getValue(second.state),
    text: storage.items.get('key'),
    errors: [...first.errors, ...second.errors],
  }
}
const nest = (depth, inner) => range(depth).reduce(value => [value], inner)
const fixture = name => readFileSync(`${__dirname}/../${name}`, 'utf8').trim()

test('it opens the sample of the second format whole, and writes the same', () => {
  const text = fixture('stored-format-2.json')
  const value = {
    seen: new Set(['a', 1n]),
    byDay: new Map([[new Date(0), [undefined, NaN]]]),
    limits: [Infinity, -Infinity],
  }
  expect(getValue(open(memory({ key: text }), null).state)).toStrictEqual(value)
  expect(roundTrip(value).text).toBe(text)
})

test('it opens the sample of a side key for each older version', () => {
  const storage = memory({ key: stored('newest', 3), 'key.older': fixture('stored-older.txt') })
  const values = [1, 2].map(version => getValue(open(storage, null, { version }).state))
  expect(values).toEqual(['one\nline', new Set(['two'])])
})

test('any value comes back as it went in, and plain JSON is stored in the first format', () => {
  const { value } = fc.letrec(tie => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, NaN, Infinity, -Infinity, 1.5, 10n ** 30n, 'NaN', '', new Date(5)),
      fc.array(fc.option(tie('value'), { nil: undefined }), { maxLength: 3 }),
      fc.array(tie('value'), { maxLength: 3 }).map(items => new Set(items)),
      fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map(entries => new Map(entries)),
      fc
        .array(fc.tuple(fc.constantFrom('', 'types', 'value', '0', '__proto__', 'a.b'), tie('value')), {
          maxLength: 3,
        })
        .map(Object.fromEntries),
    ),
  }))
  const show = given => inspect(given, { depth: null })
  fc.assert(
    fc.property(value, fc.json(), (given, json) => {
      const back = roundTrip(given)
      const again = roundTrip(back.value)
      expect([again.text, back.errors]).toEqual([back.text, []])
      if (!/Date|\dZ/.test(show(given))) expect(show(back.value)).toBe(show(given))
      expect(roundTrip(JSON.parse(json)).text ?? stored(null)).toBe(stored(JSON.parse(json)))
    }),
    seeded(300),
  )
})

test('class instances, functions and toJSON are written as JSON writes them', () => {
  class Point {
    x = 1
  }
  const value = {
    point: new Point(),
    list: [() => {}],
    skip() {},
    none: undefined,
    own: { toJSON: () => 'own' },
  }
  expect(roundTrip(value).text).toBe(stored(value))
  expect(roundTrip(nest(2000, 1)).text).toBe(stored(nest(2000, 1)))
})

test('parse gets a date as its text, and an invalid date stays one', () => {
  expect(roundTrip([new Date(0), new Set()], { parse: value => value }).value).toEqual([
    new Date(0).toJSON(),
    new Set(),
  ])
  expect(roundTrip(new Date(NaN)).value.getTime()).toBeNaN()
})

const cycle = { list: [new Map()] }
cycle.list[0].set('back', cycle)

test.each([
  [cycle, 'a cycle cannot be stored, at value.list.0.0.1'],
  [{ files: [new Blob([])] }, 'a Blob cannot be stored, at value.files.0'],
  [{ bytes: new ArrayBuffer(1) }, 'ArrayBuffer cannot be stored, at value.bytes'],
  [nest(100_000, 1), 'the value nests too deeply'],
])('what cannot be stored is named, and the last good text stays (%#)', (value, message) => {
  const [storage, onError] = [memory({ key: stored('good') }), jest.fn()]
  publish(open(storage, '', { onError }).state, value)
  expect(onError.mock.calls.map(([error, key]) => [error.message, key])).toEqual([
    [expect.stringContaining(message), 'key'],
  ])
  expect([...storage.items.values()]).toEqual([stored('good')])
})

test.each([
  ['nests too deeply', '['.repeat(100_000) + ']'.repeat(100_000), RangeError],
  ['is cut off', '{"a":', SyntaxError],
  [
    'leads to a prototype',
    '{"brooklet":2,"version":0,"value":{},"types":[["Number","__proto__","valueOf"]]}',
    TypeError,
  ],
  [
    'leads to a constructor',
    '{"brooklet":2,"version":0,"value":{},"types":[["Set","constructor"]]}',
    TypeError,
  ],
])('text that %s is refused by name, and kept', (_, text, Class) => {
  const storage = memory({ key: text })
  const { state, errors } = open(storage, {})
  expect([getValue(state), storage.items.get('key.unreadable') === text, {}.valueOf()]).toEqual([
    {},
    true,
    {},
  ])
  expect(errors.map(error => [error.constructor, error.message])).toEqual([
    [Class, expect.stringContaining('"key"')],
  ])
})

test('fillDefaults adds what is lacking, in plain objects alone, and changes no prototype', () => {
  const initial = { size: 1, view: { dark: false, zoom: 1 }, tags: ['new'], user: { name: '' } }
  const text = '{"view":{"dark":true},"tags":[],"user":null,"__proto__":{"isAdmin":true}}'
  const value = getValue(open(memory({ key: text }), initial, { fillDefaults: true }).state)
  expect(value).toMatchObject({ size: 1, view: { dark: true, zoom: 1 }, tags: [], user: null })
  expect([value.isAdmin, Object.getPrototypeOf(value)]).toEqual([undefined, Object.prototype])
})

test.each([
  ['migrate', async () => Promise.reject('late'), 'a promise'],
  ['migrate', () => {}, 'nothing'],
  ['parse', async value => value, 'a promise'],
  ['parse', () => {}, 'nothing'],
])('a %s that returns no value has failed (%#)', (name, callback, what) => {
  const storage = memory({ key: stored('old') })
  const { state, errors } = open(storage, 'default', { version: 1, migrate: String, [name]: callback })
  expect([getValue(state), storage.items.get('key.unreadable')]).toEqual(['default', stored('old')])
  expect(errors).toEqual([new TypeError(`persist: under "key", ${name} returned ${what}`)])
})
