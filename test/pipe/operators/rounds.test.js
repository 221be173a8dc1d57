// Operators that subscribe again and again, and steps that are made of a function of the source.
import * as rx from 'rxjs'
import * as b from 'brooklet'
import { caught, counted, END, failed, flushPromises, noop, server, watch } from '../../support/helpers'

const { of, pipe, publish, stream } = b

test.each([
  [
    'expand',
    pipe(
      of(1),
      b.expand(n => (n < 100_000 ? [n + 1] : [])),
    ),
  ],
  ['repeat', pipe(of(1), b.repeat(100_000))],
])('%s takes no stack for 100,000 synchronous rounds', (_, rounds) => {
  expect(
    watch(
      pipe(
        rounds,
        b.reduce(count => count + 1, 0),
      ),
    ),
  ).toEqual([100_000, END])
})

test.each([Infinity, 1, 50])(
  'deep down, expand still goes in the order of RxJS, with a limit of %i',
  limit => {
    const branch = path =>
      path.length < 60 && !path.includes('b') ? [`${path}a`, `${path}b`, `${path}ba`] : []
    const expected = []
    rx.of('')
      .pipe(rx.expand(branch, limit))
      .subscribe(path => expected.push(path))
    expect(watch(pipe(of(''), b.expand(branch, limit)))).toEqual([...expected, END])
  },
)

test('expand aborts the request that it drops, and take stops an endless one', () => {
  const { calls, load } = server()
  watch(pipe(of(1), b.expand(load))).stop()
  const powers = pipe(
    of(1),
    b.expand(n => [n * 2]),
    b.take(100),
    b.last(),
  )
  expect([calls[0].signal.aborted, watch(powers)]).toEqual([true, [2 ** 99, END]])
})

test('repeat starts a shared source afresh that take has cut off', () => {
  const seen = watch(pipe(b.periodic(100), b.take(2), b.repeat(2)))
  jest.runAllTimers()
  expect(seen).toEqual([0, 1, 0, 1, END])
})

test('repeat of a source that has completed for good is an error, and no hang', () => {
  expect(watch(pipe(b.empty(), b.repeat()))).toEqual([failed(expect.any(RangeError))])
})

test('a trailing exhaustMap saves the last edit, also after completion', async () => {
  const [{ calls, load }, edits] = [server(), stream()]
  const seen = watch(pipe(edits, b.exhaustMap(load, { trailing: true })))
  for (const text of 'abc') publish(edits, text)
  b.complete(edits)
  for (const at of [0, 1]) await flushPromises(calls[at].resolve(calls[at].input))
  expect(seen).toEqual(['a', 'c', END])
})

test('audit listens to its notifier only while a value waits', () => {
  const [moves, frames] = [stream(), counted()]
  const seen = watch(pipe(moves, b.audit(frames.source)))
  expect(frames.starts).toBe(0)
  for (const x of [1, 2]) publish(moves, x)
  frames.outlet.next()
  jest.advanceTimersByTime(1)
  expect([seen, frames.starts, frames.stops]).toEqual([[2], 1, 1])
})

test('remember replays so many values, before any that its subscriber causes', () => {
  const source = stream()
  const shared = b.remember(source, { count: 2 })
  watch(shared)
  for (const n of [1, 2, 3]) publish(source, n)
  const seen = []
  b.subscribe(shared, n => seen.push(n) === 1 && publish(source, 4))
  b.complete(source)
  expect([seen, watch(shared)]).toEqual([
    [2, 3, 4],
    [3, 4, END],
  ])
})

test('a delay of retry that returns nothing keeps the real error as its cause', () => {
  const [{ error }] = watch(b.retry(b.throwError('real'), { delay: noop }))
  expect([error.message, error.cause]).toEqual(['retry: expected 0 to 2147483647 ms, got undefined', 'real'])
})

test('through makes a step that shares, also inside a pipeline', () => {
  const runs = counted(({ next }) => next(1))
  const paired = b.through(source => b.zip(source, source))
  expect(watch(pipe(runs.source, b.pipeline(paired, b.map(String))))).toEqual(['1,1'])
  expect(() => pipe(of(), b.through(noop))).toThrow('through: expected its function to return an emitter')
})

test.each([source => b.merge(source, source), source => pipe(source, b.last()), () => of(1)])(
  'a function of the source that is given as a step is told of through (%#)',
  step =>
    expect(caught(() => b.subscribe(pipe(of(1), step), noop)).message).toMatch('write through(source =>'),
)
