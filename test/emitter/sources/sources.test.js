import { EventEmitter, getEventListeners } from 'node:events'
import {
  animationFrames,
  collect,
  debounce,
  empty,
  firstValue,
  fromDiagram,
  fromEvent,
  fromIterable,
  fromPromise,
  merge,
  never,
  of,
  periodic,
  pipe,
  publish,
  statefulStream,
  subscribe,
  take,
  throttle,
  throwError,
  sampleCombine,
} from 'brooklet'
import {
  counted,
  END,
  failed,
  flushPromises,
  nextTimerTurn,
  thrower,
  timed,
  untimed,
  watch,
} from '../../support/helpers'

function* letters() {
  yield* 'ab'
}

test.each([
  ['of', () => of(1, undefined), [1, undefined, END]],
  ['a string', () => fromIterable('ab'), ['a', 'b', END]],
  ['a generator object', () => fromIterable(letters()), ['a', 'b', END]],
  ['a promise', () => fromPromise(Promise.resolve(1)), [1, END]],
  ['a thenable', () => fromPromise({ then: resolve => resolve(1) }), [1, END]],
  ['a rejection', () => fromPromise(Promise.reject('oops')), [failed('oops')]],
  ['a broken iterable', () => fromIterable({ [Symbol.iterator]: thrower('oops') }), [failed('oops')]],
  ['empty', empty, [END]],
  ['never', never, []],
  ['throwError', () => throwError('oops'), [failed('oops')]],
])('%s replays whole for each subscriber', async (_, make, expected) => {
  const source = make()
  const seen = [watch(source), watch(source)]
  await flushPromises()
  expect(seen).toEqual([expected, expected])
})

test('an endless generator behind take is closed, and not run ahead', () => {
  const log = []
  function* endless() {
    try {
      for (let n = 0; ; n++) yield log.push(n)
    } finally {
      log.push('closed')
    }
  }
  expect(watch(pipe(fromIterable(endless()), take(2)))).toEqual([1, 2, END])
  expect(log).toEqual([0, 1, 'closed'])
})

test('a promise says nothing to a subscriber who has left', async () => {
  const seen = watch(merge(fromPromise(Promise.resolve(1)), fromPromise(Promise.reject('oops'))))
  seen.stop()
  await flushPromises()
  expect(seen).toEqual([])
})

test('periodic counts from 0, and clears its timer', () => {
  expect(timed(pipe(periodic(50), take(2)))).toEqual([
    [50, 0],
    [100, 1],
    [100, END],
  ])
  expect(() => periodic(-1)).toThrow(RangeError)
})

test('animationFrames follows the host, even past a subscriber that throws', () => {
  expect(watch(animationFrames())[0].error.message).toMatch(
    'animationFrames: expected a requestAnimationFrame',
  )
  globalThis.requestAnimationFrame = callback => setTimeout(callback, 16, 42)
  globalThis.cancelAnimationFrame = frame => clearTimeout(frame)
  const listener = jest.fn().mockImplementationOnce(thrower(new Error('oops')))
  subscribe(pipe(animationFrames(), take(2)), listener)
  expect(nextTimerTurn).toThrow('oops')
  jest.runAllTimers()
  expect(listener.mock.calls).toEqual([[42], [42]])
})

describe('fromDiagram', () => {
  test('plays each character at its time', () => {
    expect(timed(fromDiagram('a-b🙂|c', { values: { a: undefined } }))).toEqual([
      [0, undefined],
      [40, 'b'],
      [60, '🙂'],
      [80, END],
    ])
    expect(timed(fromDiagram('-#', { timeUnit: 5, errorValue: 0 }))).toEqual([[5, failed(0)]])
  })

  test.each([
    ['debounce(60)', () => pipe(fromDiagram('--1----2--3--4----5|'), debounce(60)), ['1', '4', END]],
    ['throttle(60)', () => pipe(fromDiagram('--1-2-----3--4----5|'), throttle(60)), ['1', '3', '5', END]],
    [
      'sampleCombine',
      () => pipe(periodic(1000), take(3), sampleCombine(pipe(periodic(100), take(2)))),
      [[0, 1], [1, 1], [2, 1], END],
    ],
  ])('gives the known values of %s', (_, make, expected) => {
    expect(untimed(make())).toEqual(expected)
  })
})

describe('fromEvent', () => {
  test.each([undefined, true, { capture: true, passive: true }])(
    'adds one listener with options %j, and removes it',
    options => {
      const target = new EventTarget()
      const addEventListener = jest.spyOn(target, 'addEventListener')
      const source = fromEvent(target, 'ping', options)
      const seen = [watch(source), watch(source)]
      const event = new Event('ping')
      target.dispatchEvent(event)
      seen.forEach(each => each.stop())
      nextTimerTurn()
      expect(seen).toEqual([[event], [event]])
      expect(addEventListener.mock.calls).toEqual([['ping', expect.any(Function), options]])
      expect(getEventListeners(target, 'ping')).toEqual([])
    },
  )

  test('honours `once` and `signal`', () => {
    const target = new EventTarget()
    const controller = new AbortController()
    const seen = [{ once: true }, { signal: controller.signal }].map(options =>
      watch(fromEvent(target, 'ping', options)),
    )
    target.dispatchEvent(new Event('ping'))
    target.dispatchEvent(new Event('ping'))
    controller.abort()
    target.dispatchEvent(new Event('ping'))
    expect(seen.map(events => events.length)).toEqual([1, 2])
  })

  test('takes a Node emitter, and gathers several arguments', () => {
    const emitter = new EventEmitter()
    const seen = watch(fromEvent(emitter, 'data'))
    for (const values of [[], [1], [1, 2]]) emitter.emit('data', ...values)
    seen.stop()
    nextTimerTurn()
    expect([seen, emitter.listenerCount('data')]).toEqual([[undefined, 1, [1, 2]], 0])
  })

  test('uses the subscription that addListener returns, or fails as it starts', () => {
    const remove = jest.fn()
    watch(fromEvent({ addListener: () => ({ remove }) }, 'change')).stop()
    const seen = watch(fromEvent({ addListener() {} }, 'change'))
    nextTimerTurn()
    expect(remove).toHaveBeenCalledTimes(1)
    expect(seen[0].error.message).toMatch('fromEvent: expected removeListener, or a subscription')
  })

  test('names a wrong target or event', () => {
    expect(() => fromEvent(null, 'click')).toThrow(
      'fromEvent: expected an EventTarget or an EventEmitter, got null',
    )
    expect(() => fromEvent(new EventTarget())).toThrow('fromEvent: expected an event name, got undefined')
  })
})

test('firstValue takes one value and leaves, or rejects', async () => {
  const runs = counted(({ next }) => next(1))
  await expect(firstValue(runs.source)).resolves.toBe(1)
  expect(runs.stops).toBe(1)
  await expect(firstValue(empty())).rejects.toThrow('firstValue: the emitter completed without a value')
  await expect(firstValue(throwError('oops'))).rejects.toBe('oops')
})

test.each([firstValue, collect])('%p throws an error from a cleanup, though it has its result', exit => {
  const { source } = counted(({ next }) => {
    next(1)
    return thrower(new Error('oops'))
  })
  expect(() => exit(pipe(source, take(1)))).toThrow('oops')
})

test('collect gathers every value, or rejects', async () => {
  await expect(collect(of(1, 2))).resolves.toEqual([1, 2])
  await expect(collect(merge(of(1), throwError('oops')))).rejects.toBe('oops')
})

test('take(1) satisfied by a replay leaves no subscription', () => {
  const source = statefulStream(1)
  const upstream = jest.fn()
  watch(pipe(source, done => value => done(upstream(value)), take(1)))
  publish(source, 2)
  expect(upstream.mock.calls).toEqual([[1]])
})
