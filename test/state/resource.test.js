import {
  batch,
  combineLatest,
  complete,
  derive,
  empty,
  getValue,
  of,
  publish,
  reload,
  resource,
  statefulStream,
  subscribe,
} from 'brooklet'
import {
  caught,
  counted,
  flushPromises,
  nextTimerTurn,
  range,
  server,
  thrower,
  watch,
} from '../support/helpers'

const loading = value => (value ? { status: 'loading', value } : { status: 'loading' })
const ready = value => ({ status: 'ready', value })

function setUp() {
  const { calls, load } = server()
  const id = statefulStream(1)
  const answer = (at, value) => flushPromises(calls[at].resolve(value))
  return { calls, id, answer, user: resource(id, load) }
}

test('it loads only while watched, and once for all watchers', async () => {
  const { calls, id, user, answer } = setUp()
  publish(id, 2)
  expect([getValue(user), calls]).toEqual([loading(), []])
  watch(user).stop()
  const seen = range(10).map(() => watch(user))
  await answer(0, 'two')
  expect([seen, calls.map(({ input }) => input)]).toEqual([Array(10).fill([loading(), ready('two')]), [2]])
})

test('a slow first answer is aborted, and never overwrites a fast second one', async () => {
  const { calls, id, user, answer } = setUp()
  const seen = watch(user)
  publish(id, 2)
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false])
  await answer(1, 'two')
  await answer(0, 'one')
  expect([seen, calls[1].signal.aborted]).toEqual([[loading(), ready('two')], false])
})

test('a new input is never seen beside an old answer', async () => {
  const { id, user, answer } = setUp()
  const seen = watch(combineLatest(id, user))
  await answer(0, 'one')
  expect(batch(() => getValue(user, publish(id, 2)))).toEqual(loading('one'))
  expect(seen).toEqual([
    [1, loading()],
    [1, ready('one')],
    [2, loading('one')],
  ])
})

test('a failure is a value, the last good one stays, and reload loads again', async () => {
  const { calls, user, answer } = setUp()
  const seen = watch(user)
  await answer(0, 'old')
  reload(user)
  await flushPromises(calls[1].reject('oops'))
  reload(user)
  await answer(2, 'new')
  expect(seen).toStrictEqual([
    loading(),
    ready('old'),
    loading('old'),
    { status: 'failed', error: 'oops', value: 'old' },
    loading('old'),
    ready('new'),
  ])
})

test('a load that is left is aborted, and starts again for the next watcher', () => {
  const { calls, id, user } = setUp()
  watch(user).stop()
  nextTimerTurn()
  watch(user).stop()
  publish(id, 2)
  nextTimerTurn()
  expect(calls.map(({ input, signal }) => [input, signal.aborted])).toEqual([
    [1, true],
    [1, true],
  ])
})

test('an answer is kept for the next watcher until a reload, and a failure is tried again', async () => {
  const { calls, user, answer } = setUp()
  const first = watch(user)
  await answer(0, 'one')
  first.stop()
  nextTimerTurn()
  const second = watch(user)
  second.stop()
  expect([second, calls.length]).toEqual([[ready('one')], 1])
  reload(user)
  const third = watch(user)
  await flushPromises(calls[1].reject('oops'))
  third.stop()
  expect([watch(user), calls.length]).toEqual([[loading('one')], 3])
})

test('it follows an emitter, and publishing the same input loads nothing', () => {
  const [id, runs] = [statefulStream(1), counted()]
  const seen = watch(resource(id, () => runs.source))
  for (const value of ['a', 'b']) runs.outlet.next(value)
  publish(id, 1)
  expect([seen, runs.starts]).toEqual([[loading(), ready('a'), ready('b')], 1])
})

test.each([
  ['throws', thrower('oops'), 'oops'],
  ['returns nonsense', () => 7, new TypeError('resource: expected an emitter or a promise, got 7')],
  ['completes empty', empty, new Error('resource: the load completed without a value')],
])('a load that %s is a failure, and the next works', (_, load, error) => {
  const id = statefulStream(1)
  const seen = watch(resource(id, n => (n === 1 ? load() : of(n))))
  publish(id, 2)
  expect(seen).toEqual([{ status: 'failed', error }, ready(2)])
})

test('it outlives a throw in its input, and the completion of that', () => {
  const [text, heard] = [statefulStream('1'), []]
  const doubled = resource(derive([text], JSON.parse), n => of(n * 2))
  subscribe(doubled, ({ value }) => heard.push(value))
  caught(() => publish(text, '{'))
  publish(text, '2')
  complete(text)
  expect([heard, getValue(doubled)]).toEqual([[2, 4], ready(4)])
})
