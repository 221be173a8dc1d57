import * as brooklet from 'brooklet'
import {
  batch,
  combineLatest,
  complete,
  connect,
  fail,
  getValue,
  map,
  merge,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
  debounceTime,
} from 'brooklet'
import { caught, END, failed, noop, thrower, watch } from '../support/helpers'

const [first, second] = [new Error('first'), new Error('second')]

describe('ends', () => {
  test.each([
    ['a completed stream', stream, complete, [1, END], [END]],
    ['a failed stream', stream, fail, [1, failed(first)], [failed(first)]],
    ['a completed stateful stream', statefulStream, complete, [0, 1, END], [1, END]],
    ['a failed stateful stream', statefulStream, fail, [0, 1, failed(first)], [failed(first)]],
  ])('%s stays ended', (_, make, finish, early, late) => {
    const source = make(0)
    const seen = watch(source)
    publish(source, 1)
    finish(source, first)
    publish(source, 2)
    complete(source)
    fail(source, second)
    expect([seen, watch(source)]).toEqual([early, late])
  })

  test('an end during delivery waits for the value', () => {
    const source = stream()
    subscribe(source, () => complete(source))
    const later = watch(source)
    publish(source, 1)
    expect(later).toEqual([1, END])
  })

  test('a stream that completes before its replay still gives its value', () => {
    const [a, b] = [statefulStream('a'), statefulStream('b')]
    const seen = []
    subscribe(merge(a, b), value => complete(b, seen.push(value)))
    expect(seen).toEqual(['a', 'b'])
  })

  test('`undefined` can be the error', () => {
    const source = stream()
    subscribe(source, noop)
    expect(caught(() => fail(source, undefined))).toBeUndefined()
    expect(watch(source)).toEqual([failed(undefined)])
  })
})

test('a throw in an operator ends that subscription alone', () => {
  const source = stream()
  const [broken, sound] = [watch(pipe(source, map(thrower(first)))), watch(source)]
  publish(source, 1)
  publish(source, 2)
  expect([broken, sound]).toEqual([[failed(first)], [1, 2]])
})

test('a throw in a subscriber ends nothing, and the others are served', () => {
  const source = stream()
  const error = jest.fn()
  const next = jest.fn().mockImplementationOnce(thrower(first))
  subscribe(pipe(source, map(String)), { next, error })
  const others = [watch(source), watch(combineLatest(source))]
  expect(caught(() => publish(source, 1))).toBe(first)
  publish(source, 2)
  expect(others).toEqual([
    [1, 2],
    [[1], [2]],
  ])
  expect(next).toHaveBeenCalledTimes(2)
  expect(error).not.toHaveBeenCalled()
})

describe('an error that no handler takes', () => {
  test('comes from the outermost call, not a nested one', () => {
    const [outer, inner] = [stream(), stream()]
    const after = jest.fn()
    subscribe(inner, thrower(first))
    subscribe(outer, () => after(publish(inner)))
    expect(caught(() => publish(outer))).toBe(first)
    expect(after).toHaveBeenCalled()
  })

  test('joins others in an AggregateError', () => {
    const source = stream()
    subscribe(source, thrower(first))
    const error = caught(() => batch(() => thrower(second)(publish(source))))
    expect(error).toBeInstanceOf(AggregateError)
    expect(error.errors).toEqual([first, second])
  })

  test('is one error, however many subscribers it reached', () => {
    const source = stream()
    subscribe(source, noop)
    subscribe(source, { complete: noop })
    connect(source, stream())
    expect(caught(() => fail(source, first))).toBe(first)
  })

  test('may come from an end handler', () => {
    const source = stream()
    subscribe(source, { complete: thrower(first) })
    const later = watch(source)
    expect(caught(() => complete(source))).toBe(first)
    expect(later).toEqual([END])
  })

  test('may come from a cleanup, and the other cleanups still run', () => {
    const cleanup = jest.fn()
    const operator = (done, scope) => {
      scope.onDispose(thrower(first))
      scope.onDispose(cleanup)
      return done
    }
    expect(caught(subscribe(pipe(stream(), operator), noop))).toBe(first)
    expect(cleanup).toHaveBeenCalledTimes(1)
  })

  test('may come from an operator whose subscriber has just left', () => {
    const source = stream()
    const stop = subscribe(
      pipe(
        source,
        map(() => thrower(first)(stop())),
      ),
      { error: noop },
    )
    expect(caught(() => publish(source))).toBe(first)
  })

  test('is thrown by a timer', () => {
    subscribe(pipe(statefulStream(1), debounceTime(10)), thrower(first))
    expect(caught(jest.runAllTimers)).toBe(first)
  })

  test('leaves no subscription when `subscribe` throws it', () => {
    const source = statefulStream(1)
    const listener = jest.fn(thrower(first))
    expect(caught(() => subscribe(source, listener))).toBe(first)
    publish(source, 2)
    expect([listener.mock.calls.length, getValue(source)]).toEqual([1, 2])
  })
})

describe('misuse', () => {
  const readOnly = pipe(stream(), map(String))
  test.each([
    ['subscribe', [undefined, noop], 'expected an emitter, got undefined'],
    ['subscribe', [stream(), 'log'], 'expected a function or an observer, got "log"'],
    ['subscribe', [stream(), { next: 1 }], 'expected a function, got 1'],
    ['publish', [readOnly, 1], 'expected a stream, got a read-only emitter'],
    ['publish', [brooklet.derive([], noop), 1], 'expected a stream, got a read-only emitter'],
    ['publish', [pipe(stream()), 1], 'expected a stream, got a read-only emitter'],
    ['complete', [null], 'expected a stream, got null'],
    ['fail', [{}], 'expected a stream, got object'],
    ['connect', [stream(), readOnly], 'expected a stream, got a read-only emitter'],
    ['reset', [readOnly], 'expected a stream, got a read-only emitter'],
    ['getValue', [stream()], 'expected a stateful emitter, got a stateless one'],
    ['derive', [[stream()], noop], 'expected a stateful emitter, got a stateless one'],
    ['derive', [stream(), noop], 'expected an array of inputs, got an emitter'],
    ['pipe', [stream(), map(String), 7], 'expected a function as operator 2, got 7'],
    ['pipeline', [undefined], 'expected a function as operator 1, got undefined'],
    ['merge', [stream(), Symbol('s')], 'expected an emitter, got Symbol(s)'],
    ['combineLatest', [{ a: 1 }], 'expected an emitter, got 1'],
    ['combineLatest', [[[stream()]]], 'expected an emitter, got object'],
    ['combineLatest', [Promise.resolve()], 'expected an emitter, got object'],
    ['take', ['1'], 'expected a whole number from 0, got "1"'],
    ['system', [noop, [1]], 'expected a system, got 1'],
    ['init', [undefined], 'expected a system, got undefined'],
  ])('%s (case %#) says what it got', (name, args, message) => {
    const error = caught(() => brooklet[name](...args))
    expect(error).toBeInstanceOf(TypeError)
    expect(error.message).toBe(`${name}: ${message}`)
  })

  test.each(['debounceTime', 'debounce', 'throttleTime', 'throttle'])('%s refuses a bad duration', name => {
    for (const ms of [-1, NaN, 2 ** 31, Infinity]) {
      const error = caught(() => brooklet[name](ms))
      expect(error).toBeInstanceOf(RangeError)
      expect(error.message).toBe(`${name}: expected 0 to 2147483647 ms, got ${ms}`)
    }
  })

  test.each([-1, 1.5, NaN])('a count of %p is a RangeError', count => {
    expect(() => brooklet.take(count)).toThrow(RangeError)
    expect(() => brooklet.skip(count)).toThrow(RangeError)
  })

  const takeAnything =
    /^(stream|statefulStream|mapTo|tup|defaultComparator|of|throwError|never|empty|imitator|animationFrames|startWith|endWith|pairwise|last|flatten|flattenSequentially|neverEnd|toArray|defaultIfEmpty|shallowEqual)$/
  const aliases = { drop: 'skip', dropRepeats: 'distinctUntilChanged', sampleCombine: 'withLatestFrom' }
  test.each(Object.keys(brooklet).filter(name => !takeAnything.test(name)))(
    '%s names itself when given nonsense',
    name => {
      const error = caught(() => brooklet[name](true, true))
      expect(error).toBeInstanceOf(TypeError)
      expect(error.message).toMatch(new RegExp(`^${aliases[name] ?? name}: expected .+, got `))
    },
  )
})
