import {
  combineLatest,
  complete,
  connect,
  debounceTime,
  derive,
  eventHandler,
  fail,
  getValue,
  handleNext,
  map,
  merge,
  pipe,
  publish,
  reset,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  streamFromEmitter,
  subscribe,
} from 'brooklet'
import { END, failed, noop, watch } from '../support/helpers'

describe('subscribe', () => {
  test('calls an observer as an object', () => {
    const source = statefulStream(1)
    const observer = { next: jest.fn(), complete: jest.fn() }
    subscribe(source, observer)
    complete(source)
    expect([...observer.next.mock.contexts, ...observer.complete.mock.contexts]).toEqual([observer, observer])
  })

  test('ends when its signal aborts, and never starts on an aborted one', () => {
    const source = statefulStream(1)
    const controller = new AbortController()
    const listener = jest.fn()
    subscribe(source, listener, controller)
    controller.abort()
    subscribe(source, listener, controller)
    publish(source, 2)
    expect(listener.mock.calls).toEqual([[1]])
  })

  test.each([
    ['unsubscribing', (_, stop) => stop()],
    ['completion', complete],
    ['a reset', reset],
  ])('lets go of its signal on %s', (_, finish) => {
    const source = stream()
    const { signal } = new AbortController()
    finish(source, subscribe(source, noop, { signal }))
    expect(process.getBuiltinModule('events').getEventListeners(signal, 'abort')).toEqual([])
  })
})

test('connect forwards values at once, from many emitters, and no end', () => {
  const [a, b, target] = [statefulStream('a'), stream(), stream()]
  const seen = watch(target)
  connect(a, target)
  const disconnect = connect(b, target)
  complete(a)
  publish(b, 'b')
  disconnect()
  publish(b, 'late')
  expect(seen).toEqual(['a', 'b'])
})

test('handleNext takes one value, even under feedback', () => {
  const [a, b] = [stream(), stream()]
  const handle = jest.fn(() => publish(b, 2))
  handleNext(merge(a, b), handle)
  publish(a, 1)
  expect(handle.mock.calls).toEqual([[1]])
})

test('handleNext takes the current value of a stateful emitter, and can be cancelled', () => {
  const [stateful, plain] = [statefulStream(1), stream()]
  const handle = jest.fn()
  handleNext(stateful, handle)
  handleNext(plain, handle)()
  publish(stateful, 2)
  publish(plain, 3)
  expect(handle.mock.calls).toEqual([[1]])
})

test('an event handler keeps one subscriber', () => {
  const source = statefulStream(0)
  const handler = eventHandler(source)
  const [old, current] = [jest.fn(), jest.fn()]
  const stopOld = subscribe(handler, old)
  subscribe(handler, current)
  subscribe(handler, current)
  stopOld()
  publish(source, 1)
  subscribe(handler, undefined)
  publish(source, 2)
  subscribe(handler, current)()
  publish(source, 3)
  subscribe(handler, current)
  expect([old.mock.calls, current.mock.calls]).toEqual([[[0]], [[0], [1], [2], [3]]])
})

describe('reset', () => {
  test("drops a stream's subscribers, with their timers, and nobody else's", () => {
    const [source, other] = [statefulStream(0), stream()]
    const seen = [source, pipe(source, debounceTime(5), map(String)), merge(source, other), other].map(watch)
    reset(source)
    expect(jest.getTimerCount()).toBe(0)
    publish(source, 1)
    publish(other, 2)
    expect([...seen, watch(source)]).toEqual([[0], [], [0, 2], [2], [1]])
  })

  test('on an event handler leaves its source alone', () => {
    const source = stream()
    const handler = eventHandler(source)
    const seen = [watch(handler), watch(source)]
    reset(handler)
    publish(source, 1)
    expect(seen).toEqual([[], [1]])
  })

  test('leaves a derived value readable', () => {
    const [a, b] = [statefulStream(1), statefulStream(1)]
    const sum = derive([a, b], (a, b) => a + b)
    watch(sum)
    reset(a)
    publish(a, 10)
    publish(b, 2)
    expect(getValue(sum)).toBe(12)
  })
})

test('streams made from an emitter listen at once, and end with it', () => {
  const [a, b] = [stream(), stream()]
  const [plain, stateful] = [streamFromEmitter(a), statefulStreamFromEmitter(b, 0)]
  const seen = watch(combineLatest(plain))
  publish(a, 1)
  publish(b, 1)
  fail(a, 'oops')
  complete(b)
  expect([seen, watch(stateful)]).toEqual([
    [[1], failed('oops')],
    [1, END],
  ])
})
