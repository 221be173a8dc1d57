import {
  combineLatest,
  filter,
  fromIterable,
  imitate,
  imitator,
  map,
  merge,
  of,
  periodic,
  pipe,
  publish,
  remember,
  share,
  startWith,
  statefulStream,
  stream,
  subscribe,
  take,
  withLatestFrom,
} from 'brooklet'
import { caught, counted, END, failed, nextTimerTurn, noop, range, watch } from '../support/helpers'

const increment = map(n => n + 1)
const unshared = source => source

/** On each tick, one more than what `previous` last sent. */
const counter = (ticks, previous) =>
  pipe(
    ticks,
    withLatestFrom(previous),
    map(([, n]) => n + 1),
    startWith(0),
  )

test('a proxy of a timer starts nothing, and clears the timer after take(10)', () => {
  const proxy = imitator()
  imitate(proxy, periodic(100))
  expect(jest.getTimerCount()).toBe(0)
  const seen = watch(pipe(proxy, take(10)))
  jest.advanceTimersByTime(1001)
  expect([seen, jest.getTimerCount()]).toEqual([[...range(10), END], 0])
})

test.each([
  ['plain values', () => of(1, 2), [1, 2, END]],
  ['a stateful stream', () => statefulStream(1), [1]],
  ['a producer', () => counted(({ next }) => next(1)).source, [1]],
])('the first values of %s reach subscribers from before and after the call', (_, make, expected) => {
  const [early, late] = [imitator(), imitator()]
  const seen = watch(early)
  imitate(early, make())
  imitate(late, make())
  expect([seen, watch(late)]).toEqual([expected, expected])
})

test('a value is passed on after the publish has settled', () => {
  const [source, proxy] = [stream(), imitator()]
  imitate(proxy, source)
  const seen = watch(merge(proxy, combineLatest(combineLatest(source))))
  publish(source, 1)
  expect(seen).toEqual([[[1]], 1])
})

describe.each([
  ['nothing', unshared],
  ['share', share],
  ['remember', remember],
  [
    'a join',
    source =>
      pipe(
        combineLatest(source),
        map(([n]) => n),
      ),
  ],
])('a loop through %s', (_, through) => {
  const loops = {
    // ticks ─ counter ─ through ─┐
    //            └──── proxy ────┘
    one(ticks) {
      const proxy = imitator()
      const target = through(counter(ticks, proxy))
      imitate(proxy, target)
      return { proxy, target }
    },
    'two interlocked'(ticks) {
      const [proxy, other] = [imitator(), imitator()]
      const target = through(counter(ticks, merge(proxy, other)))
      imitate(proxy, target)
      imitate(other, through(counter(ticks, merge(other, proxy))))
      return { proxy, target }
    },
  }
  const cases = Object.keys(loops).flatMap(shape => ['proxy', 'target'].map(place => [shape, place]))

  test.each(cases)(
    '(%s) stops with its last outside subscriber, at the %s, and can start again',
    (shape, place) => {
      const runs = counted()
      const watched = loops[shape](runs.source)[place]
      for (const round of [1, 2]) {
        const [seen, other] = [watch(watched), watch(watched)]
        runs.outlet.next()
        other.stop()
        jest.runAllTimers()
        runs.outlet.next()
        seen.stop()
        nextTimerTurn()
        expect([seen, runs.starts, runs.stops]).toEqual([[0, 1, 2], round, round])
        jest.runAllTimers()
      }
    },
  )

  test.each(cases)('(%s) goes on for a subscriber who comes back in time, at the %s', (shape, place) => {
    const runs = counted()
    const watched = loops[shape](runs.source)[place]
    watch(watched).stop()
    const seen = watch(watched)
    jest.runAllTimers()
    runs.outlet.next()
    expect([seen.at(-1), runs.starts, runs.stops]).toEqual([1, 1, 0])
  })

  test.each(cases)('(%s) gives an error once, at the %s', (shape, place) => {
    const runs = counted()
    const seen = watch(loops[shape](runs.source)[place])
    runs.outlet.error('oops')
    jest.runAllTimers()
    expect([seen, runs.starts]).toEqual([[0, failed('oops')], 1])
  })

  test('that would never settle stops behind take', () => {
    const proxy = imitator()
    imitate(proxy, through(pipe(proxy, increment, startWith(0))))
    expect(watch(pipe(share(proxy), take(3)))).toEqual([0, 1, 2, END])
  })
})

test('a loop under a kept remember goes on', () => {
  const [runs, proxy] = [counted(), imitator()]
  imitate(proxy, counter(runs.source, proxy))
  const kept = remember(proxy, { keep: true })
  watch(kept).stop()
  watch(proxy).stop()
  jest.runAllTimers()
  runs.outlet.next()
  expect(watch(kept)).toEqual([1])
})

test('a loop goes 100,000 rounds, and throws if it never settles', () => {
  const count = limit => {
    const proxy = imitator()
    imitate(
      proxy,
      pipe(
        proxy,
        filter(n => n < limit),
        increment,
        startWith(1),
      ),
    )
    return proxy
  }
  expect(watch(count(1e5))).toHaveLength(1e5)
  expect(caught(() => subscribe(count(Infinity), noop))).toBeInstanceOf(RangeError)
})

test('a target that never stops sending throws rather than hang', () => {
  const proxy = imitator()
  imitate(proxy, fromIterable({ [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) }))
  expect(() => subscribe(proxy, noop)).toThrow('feedback did not settle')
})

test('the returned function parts proxy and target, and a second target is refused', () => {
  const [runs, proxy] = [counted(), imitator()]
  const seen = watch(proxy)
  imitate(proxy, runs.source)()
  runs.outlet.next(1)
  nextTimerTurn()
  expect([seen, runs.stops]).toEqual([[], 1])
  expect(() => imitate(proxy, of())).toThrow(
    'imitate: expected an unused imitator, got one that already has a target',
  )
})
