import {
  batch,
  combineLatest,
  derive,
  getValue,
  publish,
  reload,
  resource,
  statefulStream,
  stream,
} from 'brooklet'
import { dehydrate, forget, hydrate, invalidate, optimistic, preload, prime, query } from 'brooklet/query'
import { counted, flushPromises, noop, watch } from '../support/helpers'
import { loading, ready, setUp } from './setUp'

afterEach(() => jest.clearAllTimers())

describe('keys', () => {
  const different = () => [
    ...[1, '1', 1n, true, 'true', null, 'null', undefined, '', NaN, Infinity, new Date(1), new Date(NaN)],
    ...[[1], ['1'], [[1]], [1, 2], ['1,2'], [], {}, [undefined], [null], { a: 1 }, { a: [new Date(1)] }],
    JSON.parse('{"__proto__":1}'),
  ]

  test('are equal by content, and asking starts nothing', () => {
    const { item, calls } = setUp()
    const entries = different().map(item)
    expect([new Set(entries).size, calls]).toEqual([entries.length, []])
    different().forEach((key, index) => expect(item(key)).toBe(entries[index]))
    expect(item({ a: 1, b: 2, c: undefined })).toBe(item({ b: 2, a: 1 }))
  })

  test('reach the load as they were given, also through dehydrate', async () => {
    const [first, second, key] = [setUp(), setUp(), { all: different().slice(0, 12) }]
    prime(first.item(key), 'value')
    key.all.pop()
    hydrate({ item: second.item }, JSON.parse(JSON.stringify(dehydrate({ item: first.item }))))
    const test = jest.fn()
    await invalidate(second.item, test)
    expect(test.mock.calls).toEqual([[{ all: different().slice(0, 12) }]])
  })

  const cycle = []
  cycle.push(cycle)
  test.each([[new Map()], [noop], [Symbol()], [{ at: new URL('a:b') }], [stream()], [cycle]])(
    'refuse %p',
    key => {
      expect(() => setUp().item(key)).toThrow(TypeError)
    },
  )
})

test('visiting 1, 2 and 1 makes two requests, and no key shows the value of another', async () => {
  const { item, calls, answer } = setUp()
  const id = statefulStream(1)
  const seen = watch(
    combineLatest(
      id,
      derive(get => get(item(get(id))).value),
    ),
  )
  await answer(0, 'one')
  publish(id, 2)
  await answer(1, 'two')
  publish(id, 1)
  expect([seen.map(String), calls.length]).toEqual([['1,', '1,one', '2,', '2,two', '1,one'], 2])
})

test('an old entry is shown at once and refreshed, and keeps the parts that did not change', async () => {
  const { item, calls, answer, refuse } = setUp()
  const old = [
    { id: 1, tags: ['a'] },
    { id: 2, tags: ['b'] },
  ]
  prime(item(), old)
  jest.advanceTimersByTime(1999)
  watch(item()).stop()
  jest.advanceTimersByTime(1)
  const seen = watch(item())
  await refuse(0, 'down')
  invalidate(item())
  await answer(1, [
    { id: 1, tags: ['a'] },
    { id: 3, tags: ['b'] },
  ])
  const { value } = seen.pop()
  expect([seen, calls.length]).toEqual([
    [loading(old), { status: 'failed', error: 'down', value: old }, loading(old)],
    2,
  ])
  expect([value[0] === old[0], value[1].id, value[1].tags === old[1].tags]).toEqual([true, 3, true])
})

test('a refresh that all have left is aborted, and is due for the next watcher', async () => {
  const { item, calls } = setUp()
  prime(item(), 'old')
  const seen = watch(item())
  const over = invalidate(item)
  seen.stop()
  jest.advanceTimersByTime(1)
  await over
  expect([calls[0].signal.aborted, getValue(item()), watch(item())]).toEqual([
    true,
    ready('old'),
    [loading('old')],
  ])
})

test('an unwatched entry is dropped, and one that is held goes on being part of its query', async () => {
  const { item, calls, answer } = setUp({ keepFor: 100 })
  const held = item(1)
  prime(held, 'one')
  jest.advanceTimersByTime(60)
  prime(item(2), 'two')
  jest.advanceTimersByTime(40)
  expect([getValue(held), getValue(item(2))]).toEqual([loading(), ready('two')])
  watch(held)
  await answer(0, 'again')
  jest.advanceTimersByTime(1000)
  invalidate(item)
  expect([item(1) === held, getValue(held), calls.length, jest.getTimerCount()]).toEqual([
    true,
    loading('again'),
    2,
    0,
  ])
})

test('invalidate never trusts a load in flight, and resolves when the next is over', async () => {
  const { item, calls, answer, refuse } = setUp()
  const [seen, onOver] = [[1, 2].map(id => watch(item(id))), jest.fn()]
  batch(() => [1, 2].forEach(() => invalidate(item, id => id === 1).then(onOver)))
  await answer(0, 'outdated')
  expect([calls.map(({ input, signal }) => `${input} ${signal.aborted}`), onOver.mock.calls.length]).toEqual([
    ['1 true', '2 false', '1 false'],
    0,
  ])
  await refuse(2, 'down')
  expect([seen[0], onOver.mock.calls.length]).toEqual([[loading(), { status: 'failed', error: 'down' }], 2])
})

test('prime drops a load in flight, and in a batch waits with its delivery', async () => {
  const { item, calls, answer } = setUp()
  const seen = watch(item())
  batch(() => {
    prime(item(), old => [old])
    prime(item, old => [...old, seen.length])
  })
  await answer(0, 'late')
  expect([seen, calls[0].signal.aborted]).toEqual([[loading(), ready([undefined, 1])], true])
})

test('a live entry goes on after prime, and starts again for the next watcher', () => {
  const runs = counted()
  const item = query(() => runs.source, { freshFor: Infinity })
  const seen = watch(item())
  runs.outlet.next('a')
  prime(item(), 'b')
  runs.outlet.next('c')
  seen.stop()
  jest.advanceTimersByTime(1)
  prime(item(), 'd')
  watch(item())
  expect([seen.map(({ value }) => value), runs.starts, runs.stops]).toEqual([
    [undefined, 'a', 'b', 'c'],
    2,
    1,
  ])
})

test('preload loads unless fresh, and may be ignored when it fails', async () => {
  const { item, calls, answer, refuse } = setUp()
  preload(item())
  await refuse(0, 'down')
  const first = preload(item())
  await answer(1, 'one')
  expect([await first, await preload(item()), calls.length]).toEqual(['one', 'one', 2])
  watch(item())
  jest.advanceTimersByTime(2000)
  const second = preload(item())
  await refuse(2, 'down')
  await expect(second).rejects.toBe('down')
})

test('a plain resource is a target, for its current input', async () => {
  const { load, calls, answer } = setUp()
  const id = statefulStream(1)
  const user = resource(id, load)
  prime(user, 'one')
  const seen = watch(user)
  publish(id, 2)
  forget(user)
  const loaded = preload(user)
  await answer(1, 'two')
  batch(() => [reload(user), invalidate(user), publish(id, 3)])
  expect([seen, await loaded]).toEqual([
    [ready('one'), loading('one'), loading(), ready('two'), loading('two')],
    'two',
  ])
  expect(calls.map(({ input }) => input)).toEqual([2, 2, 3])
})

test('hydrate replaces only what is empty or from an older dehydrate, whatever the clocks say', async () => {
  const [onServer, inBrowser] = [setUp(), setUp()]
  const snapshots = ['old', 'new'].map(value => {
    for (const id of [1, 2]) prime(onServer.item(id), value)
    return dehydrate(onServer)
  })
  jest.setSystemTime(0)
  prime(inBrowser.item(2), 'own')
  for (const at of [0, 1, 0]) hydrate(inBrowser, snapshots[at])
  await flushPromises()
  expect([1, 2].map(id => watch(inBrowser.item(id)))).toEqual([[ready('new')], [ready('own')]])
})

test.each([
  [() => query(1), 'query: expected a function, got 1'],
  [() => query(noop, { freshFor: -1 }), 'query: expected 0 ms or more as freshFor, got -1'],
  [() => query(noop, { staleTime: 1 }), 'query: expected freshFor or keepFor as an option, got staleTime'],
  [() => invalidate(stream()), 'invalidate: expected a resource or a query, got another emitter'],
  [() => forget(query(noop), 1), 'forget: expected a function, got 1'],
  [() => prime(noop, 1), 'prime: expected a resource or a query, got function'],
  [() => preload(query(noop)), 'preload: expected a resource, got function'],
  [() => optimistic(query(noop), noop, noop), 'optimistic: expected a promise as the work, got function'],
  [() => dehydrate(query(noop)), 'dehydrate: expected a record of queries, got function'],
  [() => hydrate({ item: query(noop) }, '{}'), 'hydrate: expected data from dehydrate, got "{}"'],
])('misuse is named (%#)', (call, message) => expect(call).toThrow(message))
