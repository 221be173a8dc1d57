import {
  combineLatest,
  complete,
  fail,
  filter,
  map,
  merge,
  pipe,
  pipeline,
  publish,
  scan,
  statefulStream,
  stream,
  subscribe,
  take,
  withLatestFrom,
} from 'brooklet'
import { add, END, failed, thrower, watch } from '../support/helpers'

test('2 through map(+2) and map(*2) is 8', () => {
  const source = stream()
  const seen = watch(
    pipe(
      source,
      map(n => n + 2),
      map(n => n * 2),
    ),
  )
  publish(source, 2)
  expect(seen).toEqual([8])
})

test('a pipe does nothing until subscribed', () => {
  const operator = jest.fn(done => done)
  const source = statefulStream(1)
  const graph = merge(combineLatest(pipe(source, operator)))
  publish(source, 2)
  expect(operator).not.toHaveBeenCalled()
  expect(watch(graph)).toEqual([[2]])
})

test('no state is shared between subscribers, or between uses of an operator', () => {
  const source = stream()
  const sum = scan(add, 0)
  const sums = pipe(source, sum)
  const seen = [watch(sums), watch(sums), watch(pipe(source, sum, sum))]
  publish(source, 1)
  publish(source, 1)
  expect(seen).toEqual([
    [1, 2],
    [1, 2],
    [1, 3],
  ])
})

test('a graph built inside a callback has its first value before subscribe returns', () => {
  const n = statefulStream(0)
  let seen
  subscribe(n, value => {
    const graph = combineLatest(pipe(n, withLatestFrom(combineLatest(n))), merge(n))
    if (value) seen = [...watch(graph)]
  })
  publish(n, 1)
  expect(seen).toEqual([[[1, [1]], 1]])
})

describe.each([
  ['in a pipe', operator => operator],
  ['called by another operator', operator => (done, scope) => operator(done, scope)],
])('a pipeline %s', (_, use) => {
  test('runs its operators in order, and may end early', () => {
    const source = stream()
    const seen = watch(
      pipe(
        source,
        use(pipeline(use(filter(n => n > 1)), pipeline(use(scan(add, 0)), take(2)), use(map(String)))),
      ),
    )
    for (const n of [1, 2, 3, 4]) publish(source, n)
    expect(seen).toEqual(['2', '5', END])
  })

  test.each([
    [complete, END],
    [fail, failed('oops')],
  ])('passes an end on', (finish, event) => {
    const source = stream()
    const seen = watch(pipe(source, use(pipeline())))
    finish(source, 'oops')
    expect(seen).toEqual([event])
  })

  test('passes a throw on', () => {
    expect(watch(pipe(statefulStream(1), use(pipeline(map(thrower('oops'))))))).toEqual([failed('oops')])
  })

  test('waits for a join in its source', () => {
    const n = statefulStream(1)
    const deep = combineLatest(combineLatest(combineLatest(n)))
    const seen = watch(combineLatest(n, pipe(deep, use(pipeline(withLatestFrom(n))))))
    publish(n, 2)
    expect(seen.map(value => value.flat(9))).toEqual([
      [1, 1, 1],
      [2, 2, 2],
    ])
  })
})
