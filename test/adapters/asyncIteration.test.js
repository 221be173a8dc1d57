import { once } from 'node:events'
import { createServer, request as httpRequest } from 'node:http'
import { PassThrough, Readable } from 'node:stream'
import {
  collect,
  concat,
  fromAsyncIterable,
  fromIterable,
  of,
  pipe,
  publish,
  share,
  stream,
  take,
  throwError,
  toAsyncIterable,
} from 'brooklet'
import { counted, END, failed, flushPromises, nextTimerTurn, range, watch } from '../support/helpers'

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] }))

async function drain(iterable) {
  const seen = []
  try {
    for await (const value of iterable) seen.push(await value)
  } catch (error) {
    seen.push(failed(error))
  }
  return seen
}

describe('toAsyncIterable', () => {
  test('loses nothing while the consumer waits, and throws the error last', async () => {
    const iterable = toAsyncIterable(concat(of(1, undefined, 3), throwError('oops')))
    for (const loop of [drain(iterable), drain(iterable)])
      expect(await loop).toEqual([1, undefined, 3, failed('oops')])
  })

  test('unsubscribes on break', async () => {
    const runs = counted(({ next }) => next(1))
    for await (const value of toAsyncIterable(runs.source)) if (value) break
    nextTimerTurn()
    expect(runs.stops).toBe(1)
  })

  test('serves reads in order, and ends those that are pending on return', async () => {
    const source = stream()
    const iterator = toAsyncIterable(source)[Symbol.asyncIterator]()
    const reads = [iterator.next(), iterator.next(), iterator.next()]
    publish(source, 1)
    publish(source, 2)
    await iterator.return()
    expect((await Promise.all(reads)).map(({ done, value }) => done || value)).toEqual([1, 2, true])
  })

  test.each([
    ['error', [0, 1, failed(new RangeError('toAsyncIterable: over the limit of 2 waiting values'))]],
    ['dropOldest', [3, 4]],
    ['dropNewest', [0, 1]],
  ])('over its limit, does as %p says', async (overflow, expected) => {
    expect(await drain(toAsyncIterable(of(...range(5)), { limit: 2, overflow }))).toEqual(expected)
  })

  test('stops an endless source at 100,000 values', async () => {
    const endless = fromIterable({ [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) })
    const seen = await drain(toAsyncIterable(endless))
    expect([seen.length, seen.at(-1).error.name]).toEqual([100_001, 'RangeError'])
  })

  test('names a wrong option', () => {
    expect(() => toAsyncIterable(of(), { overflow: 'drop' })).toThrow(
      'expected error, dropOldest or dropNewest, got "drop"',
    )
  })
})

describe('fromAsyncIterable', () => {
  async function* generate(values, error) {
    yield* values
    if (error) throw error
  }

  test.each([
    ['a generator', generate],
    ['a Node stream', Readable.from],
    ['a ReadableStream', ReadableStream.from],
  ])('reads %s, once for all subscribers', async (_, make) => {
    const source = fromAsyncIterable(make(['a', 'b']))
    expect(await Promise.all([collect(source), collect(source)])).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ])
  })

  test('fails with its iterable', async () => {
    const seen = watch(fromAsyncIterable(generate([1], 'oops')))
    await flushPromises()
    expect(seen).toEqual([1, failed('oops')])
  })

  test.each([
    ['reads no further', source => source, 2],
    ['cannot starve the stop timer through share', share, 1003],
  ])('behind take, %s, and closes an endless generator', async (_, wrap, reads) => {
    const state = { reads: 0, isClosed: false }
    async function* endless() {
      try {
        for (;;) yield state.reads++
      } finally {
        state.isClosed = true
      }
    }
    const seen = watch(pipe(wrap(fromAsyncIterable(endless())), take(2)))
    await jest.runAllTimersAsync()
    expect([seen, state]).toEqual([[0, 1, END], { reads, isClosed: true }])
  })

  test('loses nothing to a subscriber who comes back before the stop', async () => {
    const source = fromAsyncIterable(generate([1, 2, 3]))
    expect(await collect(pipe(source, take(1)))).toEqual([1])
    watch(source).stop()
    for (let tick = 0; tick < 20; tick++) await null
    expect(await collect(source)).toEqual([2, 3])
  })

  test('closes streams while a read is pending', async () => {
    const cancel = jest.fn()
    const node = new PassThrough()
    const seen = [node, new ReadableStream({ cancel })].map(source => watch(fromAsyncIterable(source)))
    await flushPromises()
    seen.forEach(each => each.stop())
    await jest.runAllTimersAsync()
    expect([node.destroyed, cancel.mock.calls.length, seen]).toEqual([true, 1, [[], []]])
  })
})

describe('a ReadableStream', () => {
  test.each([
    ['leaving', (_, seen) => seen.stop()],
    ['its end', controller => controller.close()],
    ['its error', controller => controller.error('oops')],
    ['an error just after leaving', (controller, seen) => controller.error('oops', seen.stop())],
  ])('is unlocked after %s, and leaves no rejection unhandled', async (_, finish) => {
    let controller
    const readable = new ReadableStream({
      start: own => void (controller = own),
      cancel: () => Promise.reject('late'),
    })
    const seen = watch(fromAsyncIterable(readable))
    await flushPromises()
    finish(controller, seen)
    await jest.runAllTimersAsync()
    expect(readable.locked).toBe(false)
  })
})

test('throwing into a generator that delegates to an emitter keeps the error, and unsubscribes', async () => {
  const runs = counted(({ next }) => next(1))
  const generator = (async function* () {
    yield* toAsyncIterable(runs.source)
  })()
  await generator.next()
  await expect(generator.throw('oops')).rejects.toBe('oops')
  nextTimerTurn()
  expect(runs.stops).toBe(1)
})

test('a server can answer a request that it has left early', async () => {
  jest.useRealTimers()
  const server = createServer(async (request, response) => {
    const [chunk] = await collect(pipe(fromAsyncIterable(request), take(1)))
    setTimeout(() => response.end(`saw ${chunk}`), 20)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const request = httpRequest({ host: '127.0.0.1', port: server.address().port, method: 'POST' })
  try {
    request.write('start')
    const [response] = await once(request, 'response')
    expect(String(await response.toArray())).toBe('saw start')
  } finally {
    request.destroy()
    server.close()
  }
})
