// Tabs of several versions share one storage. Each tab has a copy of the library, and hears of the others late.
import fc from 'fast-check'
import { seeded } from './graphs'
import { memory, slow } from '../state/persist/storage'

const [KEYS, DEFAULT] = [['a', 'b'], 'default']
const libraries = [0, 1, 2].map(() => {
  let library
  jest.isolateModules(() => (library = jest.requireActual('brooklet')))
  return library
})

const types = ['write', 'write', 'write', 'switch', 'remove', 'clear', 'reload', 'hear', 'break']
const programs = fc.record({
  versions: fc.array(fc.nat(2), { minLength: 3, maxLength: 3 }),
  isSlow: fc.boolean(),
  steps: fc.array(fc.tuple(fc.constantFrom(...types), fc.nat(2), fc.nat(1)), { maxLength: 30, size: 'max' }),
})

afterAll(() => delete globalThis.addEventListener)

/** A write by the key's owner, or by a newer version, replaces the owner's value. */
function acknowledge(byVersion, version, value) {
  if (version >= byVersion.length - 1) byVersion.pop()
  byVersion[version] = value
}

async function play({ versions, isSlow, steps }) {
  const disk = memory()
  /** For each key, the last acknowledged value of each version. The newest of them owns the key. */
  const model = Object.fromEntries(KEYS.map(key => [key, []]))
  let [writes, isFull] = [0, false]
  const setItem = (key, text) => {
    if (isFull) throw 'full'
    disk.setItem(key, text)
  }

  function openTab(at, name) {
    const { persist, statefulStream } = libraries[at]
    const tab = { key: statefulStream(name), state: statefulStream(DEFAULT), errors: [], ...libraries[at] }
    const storage = { ...disk, setItem }
    globalThis.addEventListener = (_, listener) => (tab.hear = listener)
    tab.stop = persist(tab.state, tab.key, {
      storage: isSlow ? slow(storage, 1) : storage,
      version: versions[at],
      migrate: old => old,
      onError: error => tab.errors.push(error),
    })
    return tab
  }
  const expected = (key, version) => {
    const byVersion = model[key]
    return (byVersion.length - 1 > version ? byVersion[version] : byVersion.at(-1)) ?? DEFAULT
  }
  const tabs = versions.map((_, at) => openTab(at, 'a'))
  const settle = () => isSlow && jest.advanceTimersByTimeAsync(50)

  await settle()
  for (const [type, at, pick] of steps) {
    const tab = tabs[at]
    const key = tab.getValue(tab.key)
    if (type === 'write') {
      const value = `${key} ${++writes}`
      tab.errors.length = 0
      tab.publish(tab.state, value)
      await settle()
      if (!tab.errors.includes('full')) acknowledge(model[key], versions[at], value)
    } else if (type === 'switch') tab.publish(tab.key, KEYS[pick])
    else if (type === 'remove') disk.removeItem(key)
    else if (type === 'clear') tab.stop.clear()
    else if (type === 'hear') tab.hear()
    else if (type === 'break') isFull = pick === 1
    else {
      tab.stop()
      tabs[at] = openTab(at, key)
    }
    if (type === 'remove' || type === 'clear') model[key] = []
    await settle()
    if (type === 'reload') expect(tabs[at].getValue(tabs[at].state)).toBe(expected(key, versions[at]))
    for (const { getValue, state, key } of tabs)
      expect(getValue(state)).toMatch(new RegExp(`^(${getValue(key)} |${DEFAULT})`))
    for (const [name, text] of disk.items) expect(text).not.toMatch(new RegExp(`"(?!${name[0]})\\w \\d`))
    expect(disk.items.size).toBeLessThanOrEqual(2 * KEYS.length)
  }
  for (const { stop } of tabs) stop()
}

test('no acknowledged value is lost, none crosses keys, and the keys stay few', () =>
  fc.assert(fc.asyncProperty(programs, play), seeded(200)))
