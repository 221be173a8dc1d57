import {
  batch,
  combineLatest,
  complete,
  concat,
  derive,
  empty,
  fail,
  fromIterable,
  fromPromise,
  of,
  pipe,
  publish,
  share,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  streamFromEmitter,
  subscribe,
  switchMap,
  throwError,
  withLatestFrom,
} from 'brooklet'
import {
  caught,
  counted,
  END,
  failed,
  flushPromises,
  nextTimerTurn,
  range,
  thrower,
  watch,
} from '../support/helpers'

const pages = (count, load, between = []) => {
  const from = n =>
    pipe(
      load(n),
      switchMap(page => concat(of(page), n < count ? from(n + 1) : empty())),
      ...between,
    )
  return from(1)
}
const fetched = n => fromPromise(Promise.resolve(n))

test.each([1000, 5000])('%i pages fetched by recursion all arrive, and complete', async count => {
  const seen = watch(pages(count, fetched))
  await flushPromises()
  expect([seen.length, ...seen.slice(-2)]).toEqual([count + 1, count, END])
})

test('an error comes up through 5,000 pages, and leaving goes down through them', async () => {
  const runs = counted()
  const seen = [throwError('oops'), runs.source].map(end =>
    watch(pages(Infinity, n => (n < 5000 ? fetched(n) : end))),
  )
  await flushPromises()
  seen[1].stop()
  nextTimerTurn()
  expect([seen[0].at(-1), runs.stops]).toEqual([failed('oops'), 1])
})

test.each([
  ['synchronous pages', () => pages(Infinity, of)],
  [
    'pages with an operator that takes stack',
    () =>
      pages(
        Infinity,
        fetched,
        range(50).map(() => done => value => done(value)),
      ),
  ],
])('when %s go too deep, the subscriber gets the error', async (_, make) => {
  const seen = watch(make())
  await flushPromises()
  expect(seen.at(-1).error.message).toMatch('call stack')
})

test('an end goes through 20,000 fed streams', () => {
  const root = stream()
  const seen = watch(range(20_000).reduce(below => streamFromEmitter(below), root))
  complete(root)
  expect(seen).toEqual([END])
})

test.each([streamFromEmitter, source => statefulStreamFromEmitter(source, 0)])(
  'ending a fed stream releases its feed (%#)',
  make => {
    const runs = [counted(), counted()]
    complete(make(runs[0].source))
    batch(() => fail(make(runs[1].source), 'oops'))
    nextTimerTurn()
    expect(runs.map(({ stops }) => stops)).toEqual([1, 1])
  },
)

describe('a runaway loop', () => {
  test('whose subscriber throws each time keeps a hundred errors, its own, and a count', () => {
    const n = stream()
    subscribe(n, value => thrower(value)(publish(n, value + 1)))
    const { errors, message } = caught(() => publish(n, 0))
    expect(errors).toEqual([...range(100), expect.any(RangeError)])
    expect(message).toBe('1000003 errors')
  })

  test('shows the function that went on publishing', () => {
    const n = statefulStream(0)
    subscribe(
      derive([n], n => n),
      function writeBack(value) {
        if (value) publish(n, value + 1)
      },
    )
    expect(caught(() => publish(n, 1)).stack).toMatch('writeBack')
  })

  test.each([
    ['a batch', n => subscribe(n, () => batch(() => publish(n)))],
    ['a sample', n => subscribe(pipe(n, withLatestFrom(of(0))), () => publish(n))],
  ])('through %s is stopped', (_, wire) => {
    const n = stream()
    wire(n)
    expect(() => publish(n)).toThrow('feedback did not settle')
  })

  test('is not what a long source in front of a sample is', () => {
    let count = 0
    const n = share(fromIterable(range(1_100_000)))
    subscribe(pipe(n, withLatestFrom(combineLatest(n))), () => count++)
    expect(count).toBe(1_100_000)
  })
})

test('400 synchronous pages all arrive, and complete', () => {
  expect(watch(pages(400, of)).slice(-2)).toEqual([400, END])
})

test('a value goes through 1,000 subscribers, each of which publishes to the next stream', () => {
  const streams = range(1001).map(() => stream())
  const seen = watch(streams[1000])
  for (const at of range(1000)) subscribe(streams[at], value => publish(streams[at + 1], value))
  publish(streams[0], 'far')
  expect(seen).toEqual(['far'])
})
