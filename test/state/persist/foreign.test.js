/** @jest-environment jsdom */
import { createStore as createJotaiStore } from 'jotai/vanilla'
import { atomWithStorage } from 'jotai/vanilla/utils'
import { legacy_createStore as createReduxStore } from 'redux'
import { persistReducer, persistStore } from 'redux-persist'
import { persist as zustandPersist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { getValue } from 'brooklet'
import { loadModule } from '../../support/loadModule'
import { memory, open, slow } from './storage'

const { persistentAtom } = loadModule(`export * from '@nanostores/persistent'`)

beforeEach(() => localStorage.clear())

function opened(storage, initial, options) {
  const { state, errors } = open(storage, initial, options)
  return [getValue(state), ...errors.map(({ message }) => message)]
}

test('what zustand wrote opens as its state, unless migrate is to see it', () => {
  createStore(zustandPersist(() => ({ n: 0 }), { name: 'key' })).setState({ n: 3 })
  const wrapper = { state: { n: 3 }, version: 0 }
  expect(opened(localStorage, { n: 0 })).toEqual([{ n: 3 }])
  expect(opened(localStorage, { state: {}, version: 1 })).toEqual([wrapper])
  expect(opened(localStorage, { n: 0 }, { version: 1, migrate: old => old })).toEqual([wrapper])
})

test('what redux-persist wrote opens as its state', async () => {
  const state = { n: 3, user: { name: 'guest' } }
  persistStore(
    createReduxStore(persistReducer({ key: 'root', storage: slow(localStorage) }, (old = state) => old)),
  )
  await jest.advanceTimersByTimeAsync(100)
  expect(opened(localStorage, { n: 0 }, { key: 'persist:root' })).toEqual([state])
})

test.each([['dark'], [42], [['a']], [{ n: 1 }]])('what jotai wrote for %j opens', value => {
  createJotaiStore().set(atomWithStorage('key', null), value)
  expect(opened(localStorage, value.constructor())).toEqual([value])
})

test.each(['dark', '42', 'true', '', '"cut'])('the text %j from nanostores is that string', text => {
  persistentAtom('key', 'light').set(text)
  expect(opened(localStorage, 'light')).toEqual([text])
})

test.each([
  ['null', 'light', null],
  ['\ufeff"dark"', 'light', 'dark'],
  ['\ufeff{"brooklet":1,"version":0,"value":1}', 0, 1],
  ['["a"]', new Set(), new Set(['a'])],
  ['[["a",1]]', new Map(), new Map([['a', 1]])],
  ['[1]', null, [1]],
])('%j opens for a default of %p', (text, initial, value) => {
  expect(opened(memory({ key: text }), initial)).toEqual([value])
})

test('parse sees bare text, and JSON as JSON', () => {
  expect(['dark', '42'].map(key => opened(memory({ key }), '', { parse: value => [value] }))).toEqual([
    [['dark']],
    [[42]],
  ])
})

test.each([
  ['[1]', {}, 'an array is stored, and the default is an object'],
  ['{}', '', 'an object is stored, and the default is a primitive'],
  ['[1]', new Map(), 'an array is stored, and the default is a Map'],
])('%s opens for a default of %p, and is reported and copied', (text, initial, cause) => {
  const storage = memory({ key: text })
  expect(opened(storage, initial)).toEqual([JSON.parse(text), `persist: under "key", ${cause}`])
  expect(storage.items.get('key.unreadable')).toBe(text)
})
