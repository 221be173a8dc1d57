import {
  combineLatest,
  concat,
  empty,
  filter,
  fromDiagram,
  map,
  merge,
  neverEnd,
  of,
  pipe,
  publish,
  remember,
  retry,
  share,
  startWith,
  statefulStream,
  subscribe,
  take,
  throwError,
} from 'brooklet'
import { counted, END, failed, nextTimerTurn, range, timed, watch } from '../support/helpers'

const request = () =>
  counted(({ next, complete }) => {
    next('answer')
    complete()
  })

test('a shared stateful stream reaches both branches, with no glitch', () => {
  const n = statefulStream(1)
  const shared = share(pipe(n, filter(Boolean)))
  const seen = watch(merge(pipe(shared, map(String)), shared, combineLatest(n, share(combineLatest(shared)))))
  publish(n, 2)
  expect(seen).toEqual(['1', 1, [1, [1]], '2', 2, [2, [2]]])
})

test('a stop takes everything unwatched upstream with it in one turn', () => {
  const runs = counted()
  watch(remember(share(combineLatest(share(runs.source))))).stop()
  nextTimerTurn()
  expect([runs.stops, jest.getTimerCount()]).toEqual([1, 0])
})

describe('remember', () => {
  test.each([
    ['whole', source => source],
    ['behind take(1)', source => pipe(source, take(1))],
  ])('makes one request for subscribers in one turn, read %s', (_, read) => {
    const runs = request()
    const answer = read(remember(runs.source))
    expect([watch(answer), watch(answer), runs.starts]).toEqual([['answer', END], ['answer', END], 1])
    nextTimerTurn()
    expect([watch(answer), runs.starts]).toEqual([['answer', END], 2])
  })

  test.each([0, 1, 2, 3])('gives "ready" again after %i timer turns', turns => {
    const source = remember(share(counted(({ next }) => next('ready')).source))
    watch(source).stop()
    range(turns).forEach(nextTimerTurn)
    expect(watch(source)).toEqual(['ready'])
  })

  test('stops a producer that would never return', () => {
    const runs = counted(outlet => {
      while (!outlet.closed) outlet.next(1)
    })
    expect([watch(pipe(remember(runs.source), take(1))), runs.stops]).toEqual([[1, END], 1])
  })

  test('with keep never stops, and never runs again after completing', () => {
    const runs = counted()
    const kept = remember(runs.source, { keep: true })
    watch(kept).stop()
    jest.runAllTimers()
    runs.outlet.next(1)
    runs.outlet.complete()
    jest.runAllTimers()
    expect([watch(kept), runs.starts]).toEqual([[1, END], 1])
  })

  test('with keep throws an error that no subscriber is there to take', () => {
    const runs = counted()
    watch(remember(runs.source, { keep: true })).stop()
    expect(() => runs.outlet.error(new Error('oops'))).toThrow('oops')
  })

  test.each([false, true])('forgets an error at once (keep: %p)', keep => {
    const runs = counted(({ next }) => next(runs.starts))
    const source = remember(runs.source, { keep })
    const first = watch(source)
    runs.outlet.error('oops')
    expect([first, watch(source)]).toEqual([[1, failed('oops')], [2]])
  })
})

test('concat plays one after another, and its first input shares a first value', () => {
  const { source } = request()
  expect(timed(concat(fromDiagram('a|'), of(1), fromDiagram('-b#'), of(2)))).toEqual([
    [0, 'a'],
    [20, 1],
    [40, 'b'],
    [60, failed('#')],
  ])
  expect(watch(merge(source, concat(source, of(1))))).toEqual(['answer', 'answer', 1, END])
  expect([watch(concat()), watch(concat(...range(20_000).map(empty)))]).toEqual([[END], [END]])
})

describe('retry', () => {
  test('subscribes again, after its delay, until the count is used up', () => {
    expect(timed(retry(fromDiagram('-a#'), { count: 1, delay: 100 }))).toEqual([
      [20, 'a'],
      [160, 'a'],
      [180, failed('#')],
    ])
    expect(watch(retry(throwError('oops'), { count: 0 }))).toEqual([failed('oops')])
  })

  test('takes no stack for errors at the start', () => {
    const runs = counted(({ error, complete }) => (runs.starts < 20_000 ? error('oops') : complete()))
    expect([watch(retry(runs.source)), runs.stops]).toEqual([[END], 20_000])
  })

  test('throws rather than hang on a source that always fails at the start', () => {
    expect(() => subscribe(retry(throwError('oops')), { error() {} })).toThrow('feedback did not settle')
  })

  test('leaves no timer, and takes no bare number', () => {
    watch(retry(throwError('oops'), { delay: 10 })).stop()
    expect(jest.getTimerCount()).toBe(0)
    expect(() => retry(of(), 3)).toThrow('retry: expected options, got 3')
  })
})

test('startWith comes before a replay, and neverEnd hides only completion', () => {
  expect(watch(pipe(statefulStream(3), startWith(2), startWith(0, 1)))).toEqual([0, 1, 2, 3])
  expect([of(1), throwError('oops')].map(source => watch(pipe(source, neverEnd())))).toEqual([
    [1],
    [failed('oops')],
  ])
})
