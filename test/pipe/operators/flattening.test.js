import {
  combineLatest,
  complete,
  concatMap,
  connect,
  delay,
  derive,
  exhaustMap,
  filter,
  flatten,
  flattenConcurrently,
  flattenSequentially,
  fromDiagram,
  fromIterable,
  map,
  merge,
  mergeMap,
  never,
  of,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
  switchMap,
  take,
  throwError,
} from 'brooklet'
import { END, failed, flushPromises, range, timed, untimed, watch } from '../../support/helpers'

const later = (ms, value) => pipe(of(value), delay(ms))
const projecting = [switchMap, mergeMap, concatMap, exhaustMap].map(operator => [operator.name, operator])

test.each([
  [
    'flatten',
    flatten(),
    [
      [10, 'c'],
      [10, END],
    ],
  ],
  [
    'flattenConcurrently',
    flattenConcurrently(),
    [
      [10, 'c'],
      [20, 'b'],
      [50, 'a'],
      [50, END],
    ],
  ],
  [
    'flattenConcurrently(2)',
    flattenConcurrently(2),
    [
      [20, 'b'],
      [30, 'c'],
      [50, 'a'],
      [50, END],
    ],
  ],
  [
    'flattenSequentially',
    flattenSequentially(),
    [
      [50, 'a'],
      [70, 'b'],
      [80, 'c'],
      [80, END],
    ],
  ],
])('%s waits for slow jobs after the outer emitter has completed', (_, operator, expected) => {
  expect(timed(pipe(of(later(50, 'a'), later(20, 'b'), later(10, 'c')), operator))).toEqual(expected)
})

test('a million instant inners queued behind a slow one all arrive, in order', () => {
  let inOrder = 0
  const queued = pipe(
    fromIterable(range(1e6 + 1)),
    concatMap(n => (n ? of(n) : later(10, n))),
  )
  subscribe(queued, n => n === inOrder && inOrder++)
  jest.runAllTimers()
  expect(inOrder).toBe(1e6 + 1)
})

describe.each(projecting)('%s', (name, operator) => {
  test('gets the first value of each inner join', () => {
    const graph = pipe(
      of(1, 2),
      operator(n => pipe(combineLatest(of(n), statefulStream('x')), take(1))),
    )
    expect(watch(graph)).toEqual([[1, 'x'], [2, 'x'], END])
  })

  test('fails with an inner, a rejection, or a wrong result', async () => {
    const results = [throwError('oops'), Promise.reject('oops'), 7]
    const seen = results.map(result =>
      watch(
        pipe(
          of(1),
          operator(() => result),
        ),
      ),
    )
    await flushPromises()
    const wrong = new TypeError(`${name}: expected an emitter or a promise, got 7`)
    expect(seen).toEqual([[failed('oops')], [failed('oops')], [failed(wrong)]])
  })

  test('aborts an inner that is dropped, but not one that has ended', () => {
    const contexts = []
    const follow = inner =>
      watch(
        pipe(
          statefulStream(1),
          operator((_, context) => (contexts.push(context), inner)),
        ),
      ).stop()
    for (const inner of [never(), of(), throwError('oops')]) follow(inner)
    expect(contexts.map(({ signal }) => signal.aborted)).toEqual([true, false, false])
  })

  test('makes no AbortController unless asked', () => {
    const spy = jest.spyOn(globalThis, 'AbortController')
    watch(pipe(of(1, 2), operator(never))).stop()
    expect(spy).not.toHaveBeenCalled()
    spy.mockRestore()
  })

  test('has no glitch in a diamond whose long side is inside it', () => {
    // n ───────────────────────┬─ result
    // └─ (inner: join ─ join) ─┘
    const [n, trigger] = [statefulStream(1), stream()]
    const inner = derive([derive([n], n => n * 2)], n => n * 5)
    const seen = watch(
      combineLatest(
        n,
        merge(
          of(10),
          pipe(
            trigger,
            operator(() => inner),
          ),
        ),
      ),
    )
    publish(n, 1)
    publish(trigger)
    publish(n, 3)
    expect(seen.at(-1)).toEqual([3, 30])
    expect(seen.filter(([n, tenfold]) => tenfold !== n * 10)).toEqual([])
  })
})

test.each([
  [
    'a new join',
    n => () =>
      pipe(
        combineLatest(combineLatest(n)),
        map(([[n]]) => n * 10),
      ),
  ],
  [
    'a running join',
    n => {
      const running = pipe(
        combineLatest(combineLatest(n)),
        map(([[n]]) => n * 10),
      )
      return () => (watch(running), running)
    },
  ],
])('switching to %s over the same source shows no mixed state', (_, makeProjection) => {
  const n = statefulStream(2)
  const inner = makeProjection(n)
  const pairs = pipe(
    n,
    switchMap(outer =>
      pipe(
        inner(),
        map(tenfold => [outer, tenfold]),
      ),
    ),
  )
  const seen = [watch(pairs), watch(combineLatest(n, pipe(n, switchMap(inner))))]
  publish(n, 3)
  for (const values of seen)
    expect(values).toEqual([
      [2, 20],
      [3, 30],
    ])
})

test('switchMap drops an inner that feedback replaces while it is starting', () => {
  const [first, fedBack, output, stale] = [stream(), stream(), stream(), stream()]
  const seen = watch(output)
  connect(
    pipe(
      output,
      filter(value => value === 'a1'),
    ),
    fedBack,
  )
  connect(
    pipe(
      merge(first, fedBack),
      switchMap(value => (value ? of('b') : merge(of('a1', 'a2'), stale))),
    ),
    output,
  )
  publish(first)
  publish(stale, 'stale')
  expect(seen).toEqual(['a1', 'b'])
})

test('search as you type: a slow old answer is aborted, ignored and not reported', async () => {
  const typed = stream()
  const aborted = []
  const search = ([text, ms, heedsSignal], { signal }) =>
    new Promise((resolve, reject) => {
      setTimeout(resolve, ms, text)
      signal.addEventListener('abort', () => aborted.push(text) && heedsSignal && reject(signal.reason))
    })
  const seen = watch(pipe(typed, switchMap(search)))
  for (const query of [
    ['b', 300, false],
    ['br', 200, true],
    ['bro', 100, true],
  ])
    publish(typed, query)
  complete(typed)
  await jest.runAllTimersAsync()
  expect([seen, aborted]).toEqual([
    ['bro', END],
    ['b', 'br'],
  ])
})

test('exhaustMap ignores values while it is busy, and a limit must be at least 1', () => {
  expect(
    untimed(
      pipe(
        fromDiagram('ab--c|'),
        exhaustMap(letter => later(50, letter)),
      ),
    ),
  ).toEqual(['a', 'c', END])
  expect(() => mergeMap(of, 0)).toThrow('mergeMap: expected a whole number from 1, got 0')
})
