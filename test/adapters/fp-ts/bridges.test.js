import { left, right } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as N from 'fp-ts/number'
import * as O from 'fp-ts/Option'
import * as TE from 'fp-ts/TaskEither'
import { concat, empty, of, publish, statefulStream, stream, take, throwError } from 'brooklet'
import * as E from 'brooklet/fp-ts'
import { END, failed, flushPromises, range, thrower, watch } from '../../support/helpers'

const failing = concat(of(1), throwError(404))

test.each([
  ['Some', E.fromOption(O.some(undefined)), [undefined, END]],
  ['None', E.fromOption(O.none), [END]],
  ['Right', E.fromEither(right(1)), [1, END]],
  ['Left', E.fromEither(left('no')), [failed('no')]],
  ['a throwing IO', E.fromIO(thrower('no')), [failed('no')]],
  ['a right TaskEither', E.fromTaskEither(TE.right(1)), [1, END]],
  ['a left TaskEither', E.fromTaskEither(TE.left('no')), [failed('no')]],
  ['toEither', pipe(failing, E.toEither(String)), [right(1), left('404'), END]],
  ['toEither and back', pipe(failing, E.toEither(Number), E.rethrow), [1, failed(404)]],
  ['distinct', pipe(of(1, 3, 2), E.distinct({ equals: (a, b) => a % 2 === b % 2 })), [1, 2, END]],
  ['fold', pipe(of(2, 3), E.fold(N.MonoidProduct)), [1, 2, 6, END]],
  ['lift', pipe(of(1, 2), E.lift(take(1))), [1, END]],
])('%s', async (_, emitter, expected) => {
  const seen = watch(emitter)
  await flushPromises()
  expect(seen).toEqual(expected)
})

test.each([E.fromIO, E.fromTask])('an effect runs for each subscriber, and not before', from => {
  const effect = jest.fn(async () => 1)
  const emitter = from(effect)
  expect(effect).not.toHaveBeenCalled()
  watch(emitter)
  watch(emitter)
  expect(effect.mock.calls).toEqual([[], []])
})

test('toTaskEither takes the first value each time that it runs, and never rejects', async () => {
  const source = statefulStream(1)
  const task = pipe(source, E.toTaskEither(String))
  publish(source, 2)
  const results = await Promise.all(
    [task, ...[throwError(404), empty()].map(E.toTaskEither(String))].map(run => run()),
  )
  expect(results).toEqual([right(2), left('404'), left(expect.stringContaining('without a value'))])
})

test('do notation builds records that follow live streams', () => {
  const [a, b] = [statefulStream(1), statefulStream(10)]
  const seen = [
    watch(
      pipe(
        E.Do,
        E.apS('a', a),
        E.apS('b', b),
        E.bind('sum', ({ a, b }) => E.of(a + b)),
      ),
    ),
    watch(pipe(a, E.bindTo('a'))),
  ]
  publish(b, 20)
  expect(seen).toEqual([
    [
      { a: 1, b: 10, sum: 11 },
      { a: 1, b: 20, sum: 21 },
    ],
    [{ a: 1 }],
  ])
})

test('traverseArray and sequenceArray take no stack, and follow live streams', () => {
  const cells = range(50_000).map(n => statefulStream(n))
  const seen = watch(pipe(cells, E.traverseArray(E.map(n => -n))))
  publish(cells[1], 7)
  expect(seen.map(values => [values.length, values[1]])).toEqual([
    [50_000, -1],
    [50_000, -7],
  ])
  expect(watch(E.sequenceArray([]))).toEqual([[], END])
})

test('mapRight, mapLeft and switchMapRight pass the other side on, and a Left drops the running emitter', () => {
  const [source, inner] = [stream(), stream()]
  const seen = watch(
    [E.switchMapRight(() => inner), E.mapRight(n => n + 1), E.mapLeft(String)].reduce(
      (emitter, step) => step(emitter),
      source,
    ),
  )
  publish(source, right(0))
  for (const [target, either] of [
    [inner, right(1)],
    [inner, left(2)],
    [source, left(3)],
    [inner, right(4)],
  ])
    publish(target, either)
  expect(seen).toEqual([right(2), left('2'), left('3')])
})
