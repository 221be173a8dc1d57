// The cache's functions in one another's company.
import { batch, create, getValue, of, statefulStream, stream, publish } from 'brooklet'
import {
  countLoads,
  dehydrate,
  forget,
  hydrate,
  invalidate,
  optimistic,
  preload,
  prime,
  query,
} from 'brooklet/query'
import { flushPromises, noop, range, watch } from '../support/helpers'
import { loading, ready, setUp, watched, work } from './setUp'

afterEach(() => jest.clearAllTimers())

function add(target, letter) {
  const saving = work()
  optimistic(target, text => text + letter, saving).catch(noop)
  return saving
}

describe('prime', () => {
  test('with a function starts a refresh that was due again, and invalidate waits for that', async () => {
    const { item, calls, answer, seen } = watched()
    const onOver = jest.fn()
    invalidate(item).then(onOver)
    prime(item(), old => `${old}P`)
    await flushPromises()
    expect([seen.at(-1), calls.length, onOver.mock.calls]).toEqual([loading('-P'), 2, []])
    await answer(1, '-new')
    expect([seen.at(-1), onOver.mock.calls.length]).toEqual([ready('-new'), 1])
  })

  test('with a function after a failed refresh of a save tries that again', async () => {
    const { item, calls, refuse } = watched()
    await add(item(), 'a').succeed()
    await refuse(0, 'down')
    prime(item(), old => `${old}P`)
    expect(calls.length).toBe(2)
  })

  test.each([
    ['a value', '-a', [0, 1], ['-', '-a', '-ab']],
    ['a value, and ends last', '-a', [1, 0], ['-', '-a', '-ab']],
    ['a function', old => `${old}A`, [0, 1], ['-', '-a', '-ab', '-Ab']],
  ])('by the first of two works, with %s, makes nothing blink', async (_, answer, order, expected) => {
    const { item, texts } = watched()
    const works = [add(item(), 'a'), add(item(), 'b')]
    for (const at of order) {
      if (at === 0) prime(item(), answer)
      await works[at].succeed()
    }
    expect(texts()).toEqual(expected)
  })

  test('by the last of two works takes effect', async () => {
    const { item, texts } = watched()
    const [a, b] = [add(item(), 'a'), add(item(), 'b')]
    await a.succeed()
    prime(item(), '-AB')
    await b.succeed()
    expect(texts()).toEqual(['-', '-a', '-ab', '-AB'])
  })

  test('by a work that ends after forget is forgotten again, in any query that was forgotten', async () => {
    const [{ item }, other, kept] = [watched(), setUp(), setUp()]
    const saving = add(item(), 'a')
    for (const each of [item, other.item]) forget(each)
    const entries = [item(), other.item(7), kept.item(7)]
    for (const entry of entries) prime(entry, 'last user')
    await saving.succeed()
    expect(entries.map(getValue)).toEqual([loading(), loading(), ready('last user')])
  })
})

describe('hydrate', () => {
  const prefetch = (...values) =>
    values.map(value => {
      const onServer = setUp()
      prime(onServer.item(), value)
      return dehydrate(onServer)
    })

  test('does not undo an edit', async () => {
    const [{ item }, [first, second]] = [setUp(), prefetch('-', '-')]
    hydrate({ item }, first)
    await add(item(), 'a').succeed()
    hydrate({ item }, second)
    expect(getValue(item()).value).toBe('-a')
  })

  test('of an empty entry keeps an edit on top, and is refreshed', async () => {
    const [{ item, calls }, [data]] = [setUp(), prefetch('-')]
    await add(item(), 'a').succeed()
    hydrate({ item }, data)
    expect([watch(item()), calls.length]).toEqual([[loading('-a')], 1])
  })
})

describe('a refresh shows exactly the answer:', () => {
  const symbol = Symbol()
  const refreshed = (old, answer) => {
    const item = query(() => of(answer))
    prime(item(), old)
    watch(item())
    invalidate(item)
    return getValue(item()).value
  }

  test.each([
    ['an array with a total', Object.assign([{}], { total: 1 }), Object.assign([{}], { total: 2 })],
    ['a reordered record', { a: {}, b: {} }, { b: {}, a: {} }],
    ['a sparse array', [{}, undefined], Object.assign([{}], { length: 2 })],
    ['a longer sparse array', [{}], Object.assign([{}], { length: 3 })],
    ['a symbol key', { a: {}, [symbol]: 1 }, { a: {}, [symbol]: 2 }],
    ['a key __proto__', { a: {} }, JSON.parse('{"a":{},"__proto__":{"b":1}}')],
  ])('%s', (_, old, answer) => {
    const entriesOf = value => Reflect.ownKeys(value).map(key => [key, value[key]])
    expect(entriesOf(refreshed(old, answer))).toEqual(entriesOf(answer))
  })

  test('a getter that throws, and a cycle', () => {
    const [broken, cycles] = [
      {
        get a() {
          throw new Error('no')
        },
      },
      range(2).map(() => ({})),
    ]
    for (const each of cycles) each.self = each
    expect([refreshed({ a: 1 }, broken) === broken, refreshed(...cycles) === cycles[1]]).toEqual([true, true])
  })

  test('with a moved row found by its id, and shared parts merged once', () => {
    const doubled = () => range(60).reduce(part => ({ left: part, right: part }), {})
    const old = [{ id: 1 }, { id: 2, tree: doubled() }]
    const [first, , third] = refreshed(old, [{ id: 2, tree: doubled() }, { id: 3 }, { id: 1 }])
    expect([first === old[1], third === old[0]]).toEqual([true, true])
  })
})

test('each load gets its own copy of the key', () => {
  const seen = []
  const item = query(key => of(seen.push(key.tags.pop())))
  watch(item({ tags: ['a'] }))
  invalidate(item)
  expect(seen).toEqual(['a', 'a'])
})

describe('a call from inside', () => {
  test('a load leaves no stray rejection', async () => {
    const rejection = Promise.reject('aborted')
    const then = jest.spyOn(rejection, 'then')
    const item = query(() => (prime(item(), 'primed'), rejection))
    expect([watch(item()), then.mock.calls[0][1]]).toEqual([[ready('primed')], expect.any(Function)])
  })

  test('a cleanup comes after what caused it', () => {
    const onStop = jest.fn().mockImplementationOnce(() => forget(item))
    const item = query(() => create(() => onStop))
    watch(item())
    prime(item(), 'secret')
    expect(getValue(item())).toEqual(loading())
  })
})

test('20,000 invalidates in a batch make one request', async () => {
  const { item, calls, answer } = watched()
  const all = Promise.all(batch(() => range(20_000).map(() => invalidate(item))))
  await answer(0, 'new')
  expect([(await all).length, calls.length]).toEqual([20_000, 1])
})

test('a failure does not run saved changes again', async () => {
  const { item } = watched()
  const change = jest.fn(text => `${text}a`)
  for (let edits = 0; edits < 20; edits++) {
    await optimistic(item(), change, Promise.resolve())
    await add(item(), 'x').fail('no')
  }
  expect([change.mock.calls.length, getValue(item()).value]).toEqual([20, `-${'a'.repeat(20)}`])
})

describe('time', () => {
  test('asking for an entry sets no timer', () => {
    setUp().item(1)
    expect(jest.getTimerCount()).toBe(0)
  })

  test('many queries share one timer, so that none holds on to the request that made it', () => {
    for (const { item } of range(100).map(() => setUp())) prime(item(), 'value')
    expect(jest.getTimerCount()).toBe(1)
  })

  test.each([
    ['the next entry', item => prime(item(2), 'two')],
    ['nothing', noop],
  ])('entries expire after the timer was lost, given %s', (_, then) => {
    const { item } = setUp({ keepFor: 5000 })
    prime(item(1), 'one')
    jest.clearAllTimers()
    then(item)
    jest.advanceTimersByTime(7000)
    expect([1, 2].map(key => getValue(item(key)))).toEqual([loading(), loading()])
  })

  test.each([
    [
      'a clock that is set back',
      () => [jest.setSystemTime(Date.now() - 3_600_000), jest.advanceTimersByTime(2000)],
    ],
    ['sleep', () => jest.setSystemTime(Date.now() + 2000)],
  ])('an answer ages through %s', (_, pass) => {
    const { item, calls } = setUp()
    prime(item(), 'old')
    pass()
    watch(item())
    expect(calls.length).toBe(1)
  })
})

describe('refreshOn', () => {
  test('refreshes what is old or has failed, never aborts, and listens only while there are subscribers', async () => {
    const ticks = stream()
    const { item, calls, answer, refuse } = setUp({ refreshOn: ticks })
    const seen = watch(item())
    const tick = (ms = 0) => (jest.advanceTimersByTime(ms), publish(ticks), calls.length)
    const counts = [tick(5000)]
    await answer(0, 'one')
    counts.push(tick(1999), tick(1))
    await refuse(1, 'down')
    counts.push(tick())
    await answer(2, 'two')
    seen.stop()
    expect([...counts, tick(5000)]).toEqual([1, 1, 2, 3, 3])
  })

  test('may be a function of the key', async () => {
    const triggers = [stream(), statefulStream()]
    const { item, calls, answer } = setUp({ refreshOn: key => triggers[key], freshFor: 0 })
    for (const key of [0, 1]) await answer(key, watch(item(key)).length)
    publish(triggers[1])
    expect(calls.map(({ input }) => input)).toEqual([0, 1, 1])
  })
})

test('preload with allowStale resolves at once, and refreshes in the background', async () => {
  const { item, answer } = setUp({ freshFor: 0 })
  prime(item(), 'old')
  expect(await preload(item(), { allowStale: true })).toBe('old')
  await jest.advanceTimersByTimeAsync(100)
  await answer(0, 'new')
  expect(getValue(item())).toEqual(ready('new'))
})

test('preload can be passed to map', async () => {
  const item = query(async key => key)
  expect(await Promise.all([item(1), item(2)].map(preload))).toEqual([1, 2])
})

test('countLoads counts the entries that wait, starts none, and does not blink for a restart', async () => {
  const [first, second] = [setUp(), setUp()]
  watch(first.item(1))
  const counts = watch(countLoads({ first: first.item, second: second.item }))
  second.item(1)
  const seen = watch(second.item(2))
  invalidate(second.item)
  await first.refuse(0, 'down')
  seen.stop()
  jest.advanceTimersByTime(1)
  expect(counts).toEqual([1, 2, 1, 0])
})
