/** @jest-environment jsdom */
import { readFileSync } from 'node:fs'
import { batch, derive, getValue, publish, statefulStream } from 'brooklet'
import { persistQueries } from 'brooklet/offline'
import { forget, mutation, patch, preload, prime } from 'brooklet/query'
import { loading, ready, setUp } from '../query/setUp'
import { kindsOfStorage, memory } from '../state/persist/storage'
import { noop, range, watch } from '../support/helpers'
import { browser } from './tabs'

const stops = []
afterEach(() => {
  for (const stop of stops.splice(0)) stop()
  jest.clearAllTimers()
})
const wait = (ms = 1500) => jest.advanceTimersByTimeAsync(ms)

function visit(storage, { key = 'key', keepFor, ...options } = {}) {
  const [page, other, errors] = [setUp({ keepFor }), setUp().item, []]
  const cache = persistQueries({ item: page.item, other }, key, {
    storage,
    onError: error => errors.push(error),
    ...options,
  })
  stops.push(cache)
  return {
    ...page,
    other,
    cache,
    errors,
    values: (...keys) => keys.map(key => getValue(page.item(key)).value),
  }
}

describe.each(kindsOfStorage)('with a storage that answers %s', (_, wrap) => {
  let disk, storage
  beforeEach(() => void (storage = wrap((disk = memory()))))

  async function stored(...keys) {
    const next = visit(storage)
    await wait()
    next.cache()
    return next.values(...keys)
  }
  async function filled(options) {
    const first = visit(storage, options)
    for (const key of [1, 2]) prime(first.item(key), `old ${key}`)
    await wait()
    return first
  }

  test('a restored value shows, also after a failure, is refreshed, and replaces no answer', async () => {
    ;(await filled()).cache()
    const { item, refuse, calls } = visit(storage)
    const seen = watch(item(1))
    prime(item(2), 'new')
    await refuse(0, 'offline')
    await wait()
    expect([seen.at(-1), getValue(item(2))]).toEqual([
      { status: 'failed', error: 'offline', value: 'old 1' },
      ready('new'),
    ])
    expect([await preload(item(1), { allowStale: true }), calls.length]).toEqual(['old 1', 2])
  })

  test('patches and saved changes are stored, and unsaved ones never', async () => {
    const { item } = await filled()
    const add = send =>
      mutation(send, { optimistic: (letter, change) => change(item(1), text => text + letter) })
    add(() => new Promise(noop))('a')
    await add(noop)('b')
    patch(item(1), text => `${text}P`)
    await wait()
    expect(await stored(1)).toEqual(['old 1Pb'])
  })

  test('a value comes back after keepFor, and takes a patch of the whole query', async () => {
    const { item, values } = await filled({ keepFor: 100 })
    expect(values(1)).toEqual(['old 1'])
    patch(item, text => `${text}P`)
    await wait()
    expect([watch(item(2)), await stored(2)]).toEqual([[loading('old 2P')], ['old 2P']])
  })

  test('it writes once a second, only the query that changed, and as the page is hidden', async () => {
    const { item, other } = await filled()
    prime(other(), 'other')
    await wait()
    const setItem = jest.spyOn(disk, 'setItem')
    for (const count of range(25)) await wait(100, prime(item(1), count))
    expect(setItem.mock.calls.map(([name]) => name)).toEqual(['key.cache.item', 'key.cache.item'])
    window.dispatchEvent(new Event('pagehide'))
    await wait(10)
    expect(disk.getItem('key.cache.item')).toMatch('"value":24')
  })

  test('forget removes the stored values, also before the first read', async () => {
    ;(await filled()).cache()
    const { item, values } = visit(storage)
    forget(item, key => key === 1)
    await wait()
    expect([values(1, 2), await stored(1, 2)]).toEqual([
      [undefined, 'old 2'],
      [undefined, 'old 2'],
    ])
  })

  test('each key has its own values, also where the key changes in a batch', async () => {
    const key = statefulStream('key')
    const { item, values } = await filled({ key })
    const pairs = watch(derive(get => `${get(key)} ${get(item(1)).value}`))
    batch(() => [prime(item(2), 'last'), publish(key, 'next'), prime(item(2), 'of next')])
    await wait()
    expect([values(1, 2), await stored(1, 2)]).toEqual([
      [undefined, 'of next'],
      ['old 1', 'last'],
    ])
    publish(key, 'key')
    await wait()
    expect([pairs.includes('next old 1'), values(1, 2)]).toEqual([false, ['old 1', 'last']])
  })

  test('coming from no key forgets nothing, and stores it', async () => {
    const key = statefulStream(undefined)
    await filled({ key })
    expect(disk.items.size).toBe(0)
    publish(key, 'key')
    await wait()
    expect(await stored(1)).toEqual(['old 1'])
  })

  test('what is too old goes, and so do the oldest beyond the limit', async () => {
    const { item } = await filled({ limit: 2 })
    await wait(1500, prime(item(2), 'two'))
    await wait(1500, prime(item(3), 'three'))
    expect(await stored(1, 2, 3)).toEqual([undefined, 'two', 'three'])
    jest.setSystemTime(Date.now() + 8 * 24 * 3_600_000)
    expect(await stored(2, 3)).toEqual([undefined, undefined])
  })

  test('a full storage keeps the newest', async () => {
    const { setItem } = disk
    disk.setItem = (name, text) => {
      if (text.length > 400) throw new Error('full')
      setItem(name, text)
    }
    const { item, errors } = visit(storage)
    for (const key of range(20)) await wait(5, prime(item(key), key))
    await wait()
    expect([await stored(0, 19), errors.length]).toEqual([[undefined, 19], 1])
  })

  test('clear leaves nothing, and a second tab neither shows nor writes the old values', async () => {
    const open = browser((name, given) => storage[name](...given))
    const tabs = [0, 1].map(at =>
      open(at, (tab, storage) => {
        const item = tab.query(() => new Promise(noop))
        const cache = tab.persistQueries({ item }, 'key', { storage })
        return { item, cache, stop: cache }
      }),
    )
    for (const [at, tab] of tabs.entries())
      await wait(
        1500,
        tab.run(() => tab.prime(tab.item(at), 'secret')),
      )
    expect(await stored(0, 1)).toEqual(['secret', 'secret'])
    tabs[1].run(() => tabs[1].prime(tabs[1].item(2), 'secret'))
    tabs[0].run(tabs[0].cache.clear)
    await wait(3000)
    expect([disk.items.size, tabs[1].getValue(tabs[1].item(1))]).toEqual([0, loading()])
    for (const tab of tabs) tab.close()
  })
})

test.each([
  ['opens whole', 1, text => text, [{ title: 'Ünïcode' }, new Set(['x'])]],
  ['is dropped under another version', 2, text => text, [undefined, undefined]],
  ['loses only the row that is cut off', 1, text => text.slice(0, -5), [{ title: 'Ünïcode' }, undefined]],
  [
    'opens with other line ends',
    1,
    text => `\ufeff${text.replaceAll('\n', '\r\n')}\r\n`,
    [{ title: 'Ünïcode' }, new Set(['x'])],
  ],
])('the sample of the first format %s', (_, version, change, expected) => {
  const storage = memory(JSON.parse(readFileSync(`${__dirname}/stored-cache-1.json`, 'utf8')))
  storage.setItem('key.cache.item', change(storage.getItem('key.cache.item')))
  expect(visit(storage, { version, maxAge: Infinity }).values(1, { tag: 'a' })).toEqual(expected)
})
