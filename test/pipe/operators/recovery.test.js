import {
  bufferTime,
  catchError,
  collect,
  combineLatest,
  complete,
  concat,
  create,
  defer,
  derive,
  empty,
  fail,
  finalize,
  first,
  firstValue,
  forkJoin,
  fromIterable,
  fromPromise,
  groupBy,
  map,
  mergeMap,
  never,
  of,
  pipe,
  publish,
  reduce,
  remember,
  retry,
  share,
  statefulStream,
  stream,
  subscribe,
  switchMap,
  tap,
  throttle,
  throwError,
  timeout,
  zip,
} from 'brooklet'
import {
  add,
  counted,
  END,
  failed,
  flushPromises,
  nextTimerTurn,
  noop,
  thrower,
  timed,
  watch,
} from '../../support/helpers'

describe('catchError', () => {
  test.each([
    ['fails', error => throwError(error + 1)],
    ['rejects', error => Promise.reject(error + 1)],
    ['is a throw', error => thrower(error + 1)()],
  ])('passes on the error of a fallback that %s, and is called once', async (_, fallback) => {
    const recover = jest.fn(fallback)
    const seen = watch(pipe(throwError(1), catchError(recover)))
    await flushPromises()
    expect([seen, recover.mock.calls]).toEqual([[failed(2)], [[1]]])
  })

  test('goes on with a promise, and names a wrong result', async () => {
    const seen = [async () => 'cached', () => 7].map(recover =>
      watch(pipe(throwError(1), catchError(recover))),
    )
    await flushPromises()
    expect(seen).toEqual([
      ['cached', END],
      [failed(new TypeError('catchError: expected an emitter or a promise, got 7'))],
    ])
  })
})

describe('retry', () => {
  test.each([
    ['directly', source => source],
    ['behind share', share],
    ['inside defer', source => defer(() => source)],
    [
      'inside switchMap',
      source =>
        pipe(
          of(0),
          switchMap(() => source),
        ),
    ],
  ])('starts a producer that timed out afresh, %s', (_, wrap) => {
    const runs = counted()
    const events = timed(retry(pipe(wrap(runs.source), timeout(100)), { count: 3 }))
    expect([events, runs.starts, runs.stops]).toEqual([
      [[400, failed(expect.objectContaining({ name: 'TimeoutError' }))]],
      4,
      4,
    ])
  })

  test('leaves a producer alone that somebody else is watching', () => {
    const runs = counted()
    watch(runs.source)
    timed(pipe(runs.source, timeout(100), retry({ count: 3 })))
    expect(runs).toMatchObject({ starts: 1, stops: 0 })
  })

  test.each([
    ['rejects at once', () => Promise.reject('oops')],
    ['sends a value first', () => concat(of(1), fromPromise(Promise.reject('oops')))],
  ])('with no delay, of what %s, lets timers fire', async (_, attempt) => {
    const make = jest.fn(attempt)
    const seen = watch(retry(defer(make), { resetOnValue: true }))
    setTimeout(seen.stop, 5)
    await jest.runAllTimersAsync()
    expect(make.mock.calls.length).toBeGreaterThan(3)
    expect(make.mock.calls.length).toBeLessThan(1000)
  })

  test('asks for each delay, and gives up with what that throws', () => {
    const wait = jest.fn((attempt, error) => (attempt < 3 ? attempt * 100 : thrower(`${error} again`)()))
    expect(timed(pipe(throwError('oops'), retry({ delay: wait })))).toEqual([[300, failed('oops again')]])
    expect(wait.mock.calls).toEqual([1, 2, 3].map(attempt => [attempt, 'oops']))
    expect(watch(retry(throwError(1), { delay: () => NaN }))[0].error.message).toMatch('retry: expected 0 to')
  })

  test.each([
    [false, [1, 2]],
    [true, [1, 2, 3]],
  ])('with resetOnValue %p', (resetOnValue, values) => {
    const runs = counted(({ next, error }) => error('oops', runs.starts < 4 && next(runs.starts)))
    expect(watch(retry(runs.source, { count: 1, resetOnValue }))).toEqual([...values, failed('oops')])
  })
})

test('defer aborts only what is left before its end, and turns a throw into the error', () => {
  const signals = []
  for (const inner of [never(), of(1), throwError(1)])
    watch(defer(({ signal }) => (signals.push(signal), inner))).stop()
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false, false])
  expect(watch(defer(thrower('oops')))).toEqual([failed('oops')])
})

test('defer lets firstValue be awaited twice on a source that sends once', async () => {
  const once = () => create(({ next }) => void Promise.resolve('answer').then(next))
  const source = defer(once)
  expect([await firstValue(source), await firstValue(source)]).toEqual(['answer', 'answer'])
})

test.each([firstValue, collect])('an abort makes %p unsubscribe, and reject with its reason', async wait => {
  const [runs, controller] = [counted(), new AbortController()]
  const result = wait(runs.source, controller)
  controller.abort('enough')
  await expect(result).rejects.toBe('enough')
  await expect(wait(runs.source, controller)).rejects.toBe('enough')
  nextTimerTurn()
  expect(runs).toMatchObject({ starts: 1, stops: 1 })
})

test.each([
  ['completion', complete, ['tapped end', END, 'finalized']],
  ['an error', fail, ['tapped oops', failed('oops'), 'finalized']],
  ['leaving', noop, ['finalized']],
])('tap sees, and finalize follows, %s', (_, finish, expected) => {
  const source = stream()
  const note = event => seen.push(event)
  const seen = watch(
    pipe(
      source,
      tap({ error: error => note(`tapped ${error}`), complete: () => note('tapped end') }),
      finalize(() => note('finalized')),
    ),
  )
  finish(source, 'oops')
  seen.stop()
  expect(seen).toEqual(expected)
})

test('groups end with their source, or with a throw in the key', () => {
  const groupsOf = (source, keyOf) => {
    const groups = []
    subscribe(pipe(source, groupBy(keyOf)), {
      next: ([key, group]) => groups.push([key, watch(group)]),
      error: noop,
    })
    return groups
  }
  expect(groupsOf(of(1, 2, 3), n => n % 2)).toEqual([
    [1, [1, 3, END]],
    [0, [2, END]],
  ])
  expect(groupsOf(of(1, 0), n => n || thrower('oops')())).toEqual([[1, [1, failed('oops')]]])
})

test('a join over a group waits for what its source waits for', () => {
  const n = statefulStream(1)
  const seen = watch(
    pipe(
      derive([derive([n], n => n * 2)], n => n * 5),
      groupBy(() => 0),
      mergeMap(([, group]) => combineLatest(n, group)),
    ),
  )
  publish(n, 2)
  expect(seen).toEqual([
    [1, 10],
    [2, 20],
  ])
})

test('bufferTime runs no timer while it is empty, and a lone value comes once through a trailing throttle', () => {
  const source = stream()
  const seen = [watch(pipe(source, bufferTime(50))), watch(pipe(source, throttle(50, { trailing: true })))]
  expect(jest.getTimerCount()).toBe(0)
  publish(source, 1)
  jest.advanceTimersByTime(50)
  expect([seen, jest.getTimerCount()]).toEqual([[[[1]], [1]], 0])
})

test.each([
  ['zip of nothing', zip(), [END]],
  ['zip of an array', zip([of(1, 2), of('a')]), [[1, 'a'], END]],
  [
    'zip with an endless source',
    zip(of('a'), fromIterable({ [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) })),
    [['a', 1], END],
  ],
  ['forkJoin of nothing', forkJoin([]), [END]],
  ['forkJoin with an empty input', forkJoin(never(), empty()), [END]],
  ['forkJoin with an error', forkJoin(never(), throwError('oops')), [failed('oops')]],
  ['forkJoin of a record', forkJoin({ a: of(1, 2), b: of(undefined) }), [{ a: 2, b: undefined }, END]],
  ['combineLatest of an array', combineLatest([of(1), of(2)]), [[1, 2], END]],
  ['first of nothing', pipe(empty(), first()), [END]],
  ['reduce of nothing', pipe(empty(), reduce(add, 7)), [7, END]],
])('%s', (_, emitter, expected) => {
  expect(watch(emitter)).toEqual(expected)
})

test('share and remember as steps give each pipe one run for all its subscribers', () => {
  const [source, project, step] = [stream(), jest.fn(n => n), remember()]
  const [shared, remembered] = [share(), step].map(sharing => pipe(source, map(project), sharing))
  for (const emitter of [shared, shared, remembered, remembered]) watch(emitter)
  publish(source, 1)
  expect([project.mock.calls.length, watch(shared), watch(remembered), watch(pipe(source, step))]).toEqual([
    2,
    [],
    [1],
    [],
  ])
  expect(() => share(undefined)).toThrow('share: expected an emitter, got undefined')
  expect(() => retry(undefined, {})).toThrow('retry: expected an emitter, got undefined')
})
