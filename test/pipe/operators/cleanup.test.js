import * as rx from 'rxjs'
import * as b from 'brooklet'
import { caught, END, flushPromises, noop, range, thrower, watch } from '../../support/helpers'

const { defer, finalize, of, pipe, stream, take, timer } = b

describe('the signal of a promise that has answered never aborts', () => {
  test.each([
    ['defer', request => defer(request)],
    ['fromPromise', request => defer(context => pipe(b.fromPromise(request(context)), b.map(String)))],
    ['timeout and retry', request => pipe(defer(request), b.timeout(100), b.retry({ count: 1 }))],
    [
      'resource',
      request =>
        pipe(
          b.resource(b.statefulStream(1), (_, context) => request(context)),
          b.skip(1),
        ),
    ],
    ...['switchMap', 'mergeMap', 'concatMap', 'exhaustMap'].map(name => [
      name,
      request =>
        pipe(
          of(1),
          b[name]((_, context) => request(context)),
        ),
    ]),
  ])('in %s', async (_, make) => {
    const [early, late] = [[], []]
    await b.firstValue(make(async ({ signal }) => early.push(signal)))
    await b.firstValue(make(async context => late.push(context)))
    await jest.advanceTimersByTimeAsync(10)
    expect([early[0].aborted, late[0].signal.aborted]).toEqual([false, false])
  })
})

test('a context that is spread keeps its signal, and nothing else', () => {
  let options
  watch(
    pipe(
      of(1),
      b.switchMap((_, context = {}) => ((options = { ...context }), b.never())),
    ),
  ).stop()
  expect([Object.keys(options), options.signal.aborted]).toEqual([['signal'], true])
})

describe('what has ended is cleaned up before its successor starts', () => {
  const failing = emitter => pipe(emitter, b.map(thrower('oops')))
  test.each([
    ['concat', job => b.concat(defer(job), defer(job))],
    ['concatMap', job => pipe(of(1, 2), b.concatMap(job))],
    [
      'a shared inner',
      job =>
        pipe(
          of(1, 2),
          b.concatMap(() => b.share(job())),
        ),
    ],
    ['mergeMap', job => pipe(of(1, 2), b.mergeMap(job, 1))],
    [
      'retry',
      job =>
        b.retry(
          defer(() => job(failing)),
          { count: 1 },
        ),
    ],
    [
      'catchError',
      job =>
        pipe(
          defer(() => job(failing)),
          b.catchError(() => job()),
        ),
    ],
    [
      'replaceError',
      job =>
        pipe(
          defer(() => job(failing)),
          b.replaceError(() => job()),
        ),
    ],
  ])('in %s', (_, make) => {
    const log = []
    const job = change => {
      log.push('lock')
      const work = typeof change === 'function' ? change(timer(10)) : timer(10)
      return pipe(
        work,
        finalize(() => log.push('unlock')),
        b.tap(noop),
      )
    }
    watch(make(job))
    jest.runAllTimers()
    expect(log).toEqual(['lock', 'unlock', 'lock', 'unlock'])
  })
})

test.each([2, 60])('%i finalize steps run upstream first, however the pipe ends', count => {
  for (const finish of [b.complete, b.fail, (_, seen) => seen.stop()]) {
    const [source, log] = [stream(), []]
    finish(source, watch(pipe(source, ...range(count).map(at => finalize(() => log.push(at))))))
    expect(log).toEqual(range(count))
  }
})

test('a finalize that throws keeps neither the others nor the successor from running', () => {
  const [source, next] = [stream(), jest.fn()]
  const seen = watch(b.concat(pipe(source, finalize(thrower('oops')), finalize(next)), of(1)))
  expect([caught(() => b.complete(source)), next.mock.calls.length, seen]).toEqual(['oops', 1, [1, END]])
})

test.each([
  ['completes', rx.take(2)],
  ['fails', rx.map(n => (n < 2 ? n : thrower('oops')()))],
])('a synchronous RxJS source that %s early stops', (_, operator) => {
  let sent = 0
  watch(
    b.fromObservable(
      rx.range(0, 10_000).pipe(
        rx.tap(() => sent++),
        operator,
      ),
    ),
  )
  expect(sent).toBeLessThan(4)
})

describe('on an older host', () => {
  test('an abort with no reason rejects with an AbortError', async () => {
    const signal = { aborted: true, addEventListener: noop }
    await expect(b.firstValue(stream(), { signal })).rejects.toMatchObject({ name: 'AbortError' })
  })

  test('several errors and rows need no AggregateError or WeakRef', () => {
    const { AggregateError, WeakRef } = globalThis
    delete globalThis.AggregateError
    delete globalThis.WeakRef
    try {
      const { row } = b.keyed(b.statefulStream([{ id: 1 }]), ({ id }) => id)
      for (const error of ['a', 'b']) b.subscribe(pipe(row(1), b.skip(1)), thrower(error))
      expect(caught(() => b.publish(row(1), { id: 1 })).errors).toEqual(['a', 'b'])
    } finally {
      Object.assign(globalThis, { AggregateError, WeakRef })
    }
  })
})

test('a promise is an input, and starts an attempt', async () => {
  const [source, promise] = [stream(), Promise.resolve('p')]
  let attempts = 0
  const seen = [
    pipe(source, b.takeUntil(promise)),
    pipe(source, b.dropUntil(promise)),
    pipe(source, b.withLatestFrom(promise)),
    b.forkJoin({ promise, one: of(1) }),
    pipe(
      defer(() => (attempts++ ? ['again'] : b.throwError('no'))),
      b.retry({ delay: () => promise }),
      take(1),
    ),
  ].map(watch)
  b.publish(source, 1)
  await flushPromises()
  b.publish(source, 2)
  expect(seen).toEqual([[1, END], [2], [[2, 'p']], [{ promise: 'p', one: 1 }, END], ['again', END]])
})
