import fc from 'fast-check'
import {
  combineLatest,
  concat,
  debounceTime,
  derive,
  hold,
  imitate,
  imitator,
  map,
  merge,
  pipe,
  remember,
  retry,
  share,
  startWith,
  subscribe,
  take,
  withLatestFrom,
} from 'brooklet'
import { counted, noop } from '../support/helpers'
import { checkInvariants } from './invariants'
import { index, pick, seeded } from './graphs'

const producers = {
  silent: noop,
  greeting: ({ next }) => next(0),
  request({ next, complete }) {
    next(0)
    complete()
  },
  ticking({ next }) {
    const timer = setInterval(next, 7, 0)
    return () => clearInterval(timer)
  },
  failing({ error }) {
    const timer = setTimeout(error, 5, 0)
    return () => clearTimeout(timer)
  },
}

const combinators = {
  share: a => share(a),
  remember: a => remember(a),
  merge: (a, b) => merge(a, b),
  concat: (a, b) => concat(a, b),
  combineLatest: (a, b) =>
    pipe(
      combineLatest(a, b),
      map(pair => Math.max(...pair)),
    ),
  withLatestFrom: (a, b) =>
    pipe(
      a,
      withLatestFrom(b),
      map(([n]) => n),
    ),
  take: a => pipe(a, take(2)),
  startWith: a => pipe(a, startWith(0)),
  debounceTime: a => pipe(a, debounceTime(3)),
  hold: a => derive([hold(a, 2)], n => n),
  choose(a, b) {
    const [first, second] = [hold(a, 2), hold(b, 2)]
    return derive(get => (get(first) % 2 ? get(second) : 2))
  },
  retry: a => retry(a, { count: 1 }),
}

/** Lets a value round a loop twice, and only so many, as a `choose` can start new ones. So every loop settles. */
const fading = done => {
  let passes = 0
  return n => n < 2 && passes++ < 200 && done(n + 1)
}

const oneOf = record => fc.constantFrom(...Object.keys(record))
const programs = fc.record({
  sources: fc.array(oneOf(producers), { minLength: 1, maxLength: 3 }),
  targets: fc.array(index, { maxLength: 3 }),
  nodes: fc.array(fc.tuple(oneOf(combinators), index, index), { maxLength: 8, size: 'max' }),
  steps: fc.array(fc.tuple(fc.constantFrom('subscribe', 'subscribe', 'unsubscribe', 'wait'), index), {
    maxLength: 16,
    size: 'max',
  }),
})

test('after any program leaves, every producer has stopped as often as it started, and no timer is left', () => {
  const property = fc.property(programs, ({ sources, targets, nodes, steps }) => {
    jest.clearAllTimers()
    const runs = sources.map(kind => counted(producers[kind]))
    const proxies = targets.map(() => imitator())
    const emitters = [...runs.map(({ source }) => source), ...proxies]
    for (const [kind, a, b] of nodes) emitters.push(combinators[kind](pick(emitters, a), pick(emitters, b)))
    proxies.forEach((proxy, at) => imitate(proxy, pipe(pick(emitters, targets[at]), fading)))
    expect(runs.filter(({ starts }) => starts)).toEqual([])

    const stops = [noop]
    for (const [action, at] of steps) {
      if (action === 'subscribe') stops.push(subscribe(pick(emitters, at), { error: noop }))
      else if (action === 'unsubscribe') pick(stops, at)()
      else jest.advanceTimersByTime(at % 10)
      checkInvariants(emitters)
      for (const { starts, stops } of runs) expect([0, 1]).toContain(starts - stops)
    }
    stops.forEach(stop => stop())
    jest.advanceTimersByTime(1)
    expect(runs.map(({ stops }) => stops)).toEqual(runs.map(({ starts }) => starts))
    expect(jest.getTimerCount()).toBe(0)
  })
  const retryInUnwatchedCycle = {
    sources: ['failing'],
    targets: [4],
    nodes: [
      ['retry', 1, 0],
      ['share', 2, 0],
      ['combineLatest', 3, 0],
    ],
    steps: [
      ['subscribe', 1],
      ['wait', 5],
    ],
  }
  fc.assert(property, { ...seeded(3000), examples: [[retryInUnwatchedCycle]] })
})
