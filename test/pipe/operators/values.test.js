import {
  connect,
  defaultComparator,
  distinctUntilChanged,
  drop,
  dropRepeats,
  duc,
  filter,
  mapTo,
  merge,
  pipe,
  publish,
  sampleCombine,
  scan,
  skip,
  skipWhile,
  stream,
  take,
  takeWhile,
  withLatestFrom,
  complete,
  derive,
  map,
  of,
  statefulStream,
} from 'brooklet'
import { add, END, watch } from '../../support/helpers'

function through(operator, values) {
  const source = stream()
  const seen = watch(pipe(source, operator))
  for (const value of values) publish(source, value)
  return seen
}

test.each([
  ['mapTo', mapTo('x'), [1, 2], ['x', 'x']],
  ['filter', filter(n => n % 2), [1, 2, 3], [1, 3]],
  ['scan', scan(add, 2), [1, 2], [3, 5]],
  ['skip', skip(2), [1, 2, 3], [3]],
  ['skip(0)', skip(0), [1], [1]],
  ['skipWhile', skipWhile(n => n < 2), [1, 2, 1], [2, 1]],
  ['take', take(2), [1, 2, 3], [1, 2, END]],
  ['take(0)', take(0), [], [END]],
  ['take(Infinity)', take(Infinity), [1, 2], [1, 2]],
  ['takeWhile', takeWhile(n => n < 2), [1, 2, 1], [1, END]],
  ['inclusive takeWhile', takeWhile(n => n < 2, { inclusive: true }), [1, 2, 1], [1, 2, END]],
  [
    'distinctUntilChanged',
    distinctUntilChanged(),
    [undefined, undefined, 1, 1, NaN, NaN],
    [undefined, 1, NaN, NaN],
  ],
  [
    'distinctUntilChanged against the last sent',
    distinctUntilChanged((a, b) => b - a < 2),
    [0, 1, 2, 3],
    [0, 2],
  ],
])('%s', (_, operator, values, expected) => {
  expect(through(operator, values)).toEqual(expected)
})

test('aliases are the same functions', () => {
  expect([drop, dropRepeats, sampleCombine]).toEqual([skip, distinctUntilChanged, withLatestFrom])
})

test('duc drops repeats by `===`, or by a comparator', () => {
  const source = stream()
  const seen = [watch(duc(source)), watch(duc(source, () => true))]
  for (const value of [1, 1, '1']) publish(source, value)
  expect([seen, defaultComparator(1, '1')]).toEqual([[[1, '1'], [1]], false])
})

test('take(1) whose output feeds its own input sends once', () => {
  const [start, back, output] = [stream(), stream(), stream()]
  const seen = watch(output)
  connect(output, back)
  connect(pipe(merge(start, back), take(1)), output)
  publish(start, 1)
  expect(seen).toEqual([1])
})

describe('withLatestFrom', () => {
  test('drops values until every other has sent one', () => {
    const [a, b] = [stream(), stream()]
    const seen = watch(pipe(a, withLatestFrom(b)))
    for (const [target, value] of [
      [a, 1],
      [b, 1],
      [a, 2],
      [b, 2],
      [a, 3],
    ])
      publish(target, value)
    expect(seen).toEqual([
      [2, 1],
      [3, 2],
    ])
  })

  test('sees what feedback has changed between two values, at the start too', () => {
    const total = statefulStream(0)
    const sums = pipe(
      of(1, 2, 3),
      withLatestFrom(derive([total], n => n)),
      map(([n, total]) => n + total),
    )
    const seen = watch(total)
    connect(sums, total)
    expect(seen).toEqual([0, 1, 3, 6])
  })

  test('never coalesces, and ends with its source alone', () => {
    const [a, b] = [stream(), stream()]
    const seen = watch(pipe(merge(a, a), withLatestFrom(b, a)))
    publish(b, undefined)
    complete(b)
    publish(a, 1)
    complete(a)
    expect(seen).toEqual([[1, undefined, 1], [1, undefined, 1], END])
  })
})
