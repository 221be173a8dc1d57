import {
  batch,
  combineLatest,
  derive,
  getValue,
  map,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
  complete,
} from 'brooklet'
import { END, thrower, watch } from '../support/helpers'

test('publish is synchronous, and calls subscribers in the order they came', () => {
  const source = stream()
  const calls = []
  for (const name of 'abc') subscribe(source, value => calls.push(name + value))
  publish(source, 1)
  expect(calls).toEqual(['a1', 'b1', 'c1'])
})

test('a callback gets the value alone, with no `this`', () => {
  const [project, listener] = [jest.fn(n => n), jest.fn()]
  subscribe(pipe(statefulStream(1), map(project)), listener)
  expect([project.mock.calls, listener.mock.calls]).toEqual([[[1]], [[1]]])
  expect([...project.mock.contexts, ...listener.mock.contexts]).toEqual([undefined, undefined])
})

test('a stream has no memory, a stateful one replays, and neither drops repeats', () => {
  const [plain, stateful] = [stream(), statefulStream(0)]
  publish(plain, 1)
  publish(stateful, 1)
  const seen = [watch(plain), watch(stateful)]
  for (const target of [plain, plain, stateful, stateful]) publish(target, 2)
  expect(seen).toEqual([
    [2, 2],
    [1, 2, 2],
  ])
})

test.each([undefined, null, NaN, () => 1])('%p is an ordinary value', value => {
  const source = statefulStream(value)
  const seen = [watch(source), watch(combineLatest(source)), watch(derive([source], same => same))]
  publish(source, value)
  expect(seen).toEqual([[value, value], [[value], [value]], [value]])
})

describe('nested publishes', () => {
  test('to the same stream wait their turn, though the value is stored at once', () => {
    const status = statefulStream('new')
    let stored
    subscribe(status, value => {
      if (value !== 'draft') return
      publish(status, 'saved')
      stored = getValue(status)
    })
    const later = watch(status)
    publish(status, 'draft')
    expect(later).toEqual(['new', 'draft', 'saved'])
    expect(stored).toBe('saved')
  })

  test('to another stream are delivered at once', () => {
    const [outer, inner] = [stream(), stream()]
    const calls = []
    subscribe(inner, () => calls.push('inner'))
    subscribe(outer, () => {
      publish(inner)
      calls.push('after')
    })
    publish(outer)
    expect(calls).toEqual(['inner', 'after'])
  })

  test('from a replay come after the replay', () => {
    const level = statefulStream(-5)
    const heard = []
    subscribe(level, value => {
      if (value < 0) publish(level, 0)
      heard.push(value)
    })
    expect(heard).toEqual([-5, 0])
  })
})

describe('subscribers that come and go during delivery', () => {
  test.each([[[0]], [[1]], [[2]], [[1, 2]], [[2, 1]], [[0, 1, 2, 3]]])(
    'the second of four removes %j',
    removed => {
      const source = stream()
      const calls = []
      const stops = [0, 1, 2, 3].map(index =>
        subscribe(source, () => {
          calls.push(index)
          if (index === 1) for (const other of [...removed, ...removed]) stops[other]()
        }),
      )
      publish(source)
      publish(source)
      const kept = index => !removed.includes(index)
      expect(calls).toEqual([0, 1, ...[2, 3].filter(kept), ...[0, 1, 2, 3].filter(kept)])
    },
  )

  test.each([
    ['plain', stream, [3]],
    ['stateful', statefulStream, [2, 3]],
  ])('a newcomer to a %s stream gets nothing from before it came', (_, make, expected) => {
    const source = make(0)
    let newcomer
    subscribe(source, value => {
      if (value !== 1) return
      publish(source, 2)
      newcomer = watch(source)
      publish(source, 3)
    })
    publish(source, 1)
    expect(newcomer).toEqual(expected)
  })

  test('the same function twice is two subscriptions', () => {
    const source = stream()
    const listener = jest.fn()
    const stop = subscribe(source, listener)
    subscribe(source, listener)
    stop()
    stop()
    publish(source)
    expect(listener).toHaveBeenCalledTimes(1)
  })
})

describe('batch', () => {
  test('changes values at once, then delivers all in order, and fires a join once', () => {
    const [a, b] = [statefulStream('a0'), statefulStream('b0')]
    const calls = []
    for (const emitter of [a, b, combineLatest(a, b)]) subscribe(emitter, value => calls.push(value))
    calls.length = 0
    const result = batch(() => {
      publish(a, 'a1')
      batch(() => publish(b, 'b1'))
      publish(a, 'a2')
      return [getValue(a), getValue(b), calls.length]
    })
    expect(result).toEqual(['a2', 'b1', 0])
    expect(calls).toEqual(['a1', 'b1', 'a2', ['a2', 'b1']])
  })

  test('delivers when its function throws', () => {
    const source = stream()
    const seen = watch(source)
    expect(() => batch(() => thrower(new Error('late'))(publish(source, 1)))).toThrow('late')
    publish(source, 2)
    expect(seen).toEqual([1, 2])
  })

  test('keeps an end behind the values', () => {
    const source = stream()
    const seen = watch(source)
    batch(() => {
      publish(source, 1)
      complete(source)
      publish(source, 2)
      expect(seen).toEqual([])
    })
    expect(seen).toEqual([1, END])
  })

  test.each([
    ['a publish', action => action()],
    ['a batch', batch],
  ])('%s by a subscriber goes behind the values still held for that stream', (_, wrap) => {
    const [a, b] = [stream(), statefulStream(0)]
    subscribe(a, () => wrap(() => publish(b, 2)))
    const seen = watch(b)
    batch(() => {
      publish(a)
      publish(b, 1)
    })
    expect(seen).toEqual([0, 1, 2])
  })

  test('a subscriber who comes inside it gets the current value once', () => {
    const source = statefulStream(0)
    const seen = batch(() => {
      publish(source, 1)
      return watch(source)
    })
    expect(seen).toEqual([1])
  })
})
