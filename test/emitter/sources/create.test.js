import {
  batch,
  combineLatest,
  create,
  map,
  merge,
  pipe,
  share,
  subscribe,
  take,
  withLatestFrom,
} from 'brooklet'
import { caught, counted, END, failed, nextTimerTurn, noop, thrower, watch } from '../../support/helpers'

test('a producer starts with the first subscriber, is shared, and stops a timer turn after the last', () => {
  const runs = counted()
  const source = pipe(runs.source, map(String))
  expect(runs.starts).toBe(0)
  const seen = [watch(source), watch(source)]
  runs.outlet.next(1)
  seen.forEach(each => each.stop())
  expect(seen).toEqual([['1'], ['1']])
  expect(runs).toMatchObject({ starts: 1, stops: 0, outlet: { closed: false } })
  nextTimerTurn()
  expect(runs).toMatchObject({ starts: 1, stops: 1, outlet: { closed: true } })
})

test('a subscriber who comes before the stop cancels it', () => {
  const runs = counted()
  watch(runs.source).stop()
  watch(runs.source)
  expect(jest.getTimerCount()).toBe(0)
  expect(runs).toMatchObject({ starts: 1, stops: 0 })
})

test('a stopped run cannot reach the subscribers of the next', () => {
  const runs = counted()
  watch(runs.source).stop()
  const stale = runs.outlet
  nextTimerTurn()
  const seen = watch(runs.source)
  stale.next(1)
  stale.complete()
  expect(seen).toEqual([])
})

test('every branch of a diamond gets a value sent at the start', () => {
  const { source } = counted(({ next }) => next(1))
  const tenfold = pipe(
    source,
    map(n => n * 10),
  )
  expect(
    watch(
      merge(
        pipe(source, map(String)),
        tenfold,
        combineLatest(source, tenfold),
        pipe(source, withLatestFrom(tenfold)),
      ),
    ),
  ).toEqual(['1', 10, [1, 10], [1, 10]])
})

describe.each([
  ['complete', END],
  ['error', failed('oops')],
])('after %s', (finish, event) => {
  test.each(['at the start', 'later'])(
    '%s, the cleanup runs first, and the next subscriber starts it again',
    when => {
      const runs = counted(outlet => void (when === 'later' || outlet[finish]('oops')))
      const stopsAtEnd = []
      const note = () => stopsAtEnd.push(runs.stops)
      subscribe(runs.source, { error: note, complete: note })
      runs.outlet[finish]('oops')
      const again = watch(runs.source)
      runs.outlet[finish]('oops')
      runs.outlet.next(1)
      expect([stopsAtEnd, again, jest.getTimerCount()]).toEqual([[1], [event], 0])
      expect(runs).toMatchObject({ starts: 2, stops: 2 })
    },
  )
})

test.each([
  ['directly', watch],
  ['through share', source => watch(pipe(share(source), take(2)))],
  ['inside a batch', source => batch(() => watch(source))],
])('a producer that loops until closed stops behind take(2): %s', (how, observe) => {
  let sent = 0
  const runs = counted(outlet => {
    while (!outlet.closed) outlet.next(sent++)
  })
  expect(observe(how === 'through share' ? runs.source : pipe(runs.source, take(2)))).toEqual([0, 1, END])
  expect([sent, runs.stops, jest.getTimerCount()]).toEqual([2, 1, 0])
})

test('a producer that loops until closed, after its start, is stopped too', () => {
  const runs = counted()
  const seen = watch(pipe(share(runs.source), take(1)))
  while (!runs.outlet.closed) runs.outlet.next(1)
  expect([seen, runs.stops, jest.getTimerCount()]).toEqual([[1, END], 1, 0])
})

test('a producer whose subscriber leaves before its turn never starts', () => {
  const [first, second] = [counted(({ next }) => next(1)), counted()]
  watch(pipe(merge(first.source, second.source), take(1)))
  expect([second.starts, jest.getTimerCount()]).toEqual([0, 0])
})

test('a throw in a producer is the error of its subscribers, or of the caller if none is left', () => {
  expect(watch(create(thrower('oops')))).toEqual([failed('oops')])
  expect(
    caught(() =>
      watch(
        pipe(
          create(({ next }) => thrower('oops')(next(1))),
          take(1),
        ),
      ),
    ),
  ).toBe('oops')
})

test('a throw in a cleanup is thrown by the stop timer, and stops the rest', () => {
  const [broken, sound] = [counted(() => thrower('oops')), counted()]
  subscribe(share(merge(broken.source, sound.source)), noop)()
  expect([caught(nextTimerTurn), sound.stops]).toEqual(['oops', 1])
})
