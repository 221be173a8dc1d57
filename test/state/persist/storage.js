import { persist, statefulStream } from 'brooklet'

export const stored = (value, version = 0) => JSON.stringify({ brooklet: 1, version, value })

export function memory(entries = {}) {
  const items = new Map(Object.entries(entries))
  return {
    items,
    getItem: key => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
    removeItem: key => void items.delete(key),
  }
}

/** The same storage, where each call takes effect and answers after `ms`. */
export function slow(storage, ms = 10) {
  const later =
    name =>
    (...given) =>
      new Promise(resolve => setTimeout(resolve, ms)).then(() => storage[name](...given))
  return { getItem: later('getItem'), setItem: later('setItem'), removeItem: later('removeItem') }
}

const stops = []
afterEach(() => stops.splice(0).forEach(stop => stop()))

/** Persists a new state. */
export function open(storage, initial, { key = 'key', ...options } = {}) {
  const [state, errors] = [statefulStream(initial), []]
  const stop = persist(state, key, { storage, onError: error => errors.push(error), ...options })
  stops.push(stop)
  return { state, errors, stop }
}

/** For `describe.each`: how a storage answers, and what makes one do so. */
export const kindsOfStorage = [
  ['at once', storage => storage],
  ['with promises', slow],
]
