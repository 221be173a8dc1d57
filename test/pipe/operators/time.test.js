import {
  debounce,
  debounceTime,
  delay,
  dropUntil,
  fail,
  fromDiagram,
  of,
  periodic,
  pipe,
  publish,
  stream,
  take,
  throttle,
  throttleTime,
  empty,
  endWhen,
  takeUntil,
  never,
  merge,
  filter,
  statefulStream,
} from 'brooklet'
import { END, failed, timed, untimed, watch } from '../../support/helpers'

test.each([
  [
    'debounceTime',
    debounceTime,
    [
      [0, undefined],
      [0, END],
    ],
  ],
  ['debounce', debounce, [[0, END]]],
  [
    'throttleTime',
    throttleTime,
    [
      [50, undefined],
      [50, END],
    ],
  ],
  [
    'throttle',
    throttle,
    [
      [0, undefined],
      [0, END],
    ],
  ],
  [
    'delay',
    delay,
    [
      [50, undefined],
      [50, END],
    ],
  ],
])('%s with `undefined` just before completion', (_, operator, expected) => {
  expect(timed(pipe(of(undefined), operator(50)))).toEqual(expected)
})

describe.each(
  [debounceTime, debounce, throttleTime, throttle, delay].map(operator => [operator.name, operator]),
)('%s', (_, operator) => {
  test.each(['unsubscribing', 'an error'])('leaves no timer after %s', cause => {
    const source = stream()
    const seen = watch(pipe(source, operator(50)))
    publish(source, 1)
    publish(source, 2)
    expect(jest.getTimerCount()).toBeGreaterThan(0)
    if (cause === 'an error') fail(source, 'oops')
    else seen.stop()
    expect(jest.getTimerCount()).toBe(0)
  })
})

test('throttleTime sends the latest value at the close of each window', () => {
  expect(timed(pipe(fromDiagram('ab---c------|'), throttleTime(50)))).toEqual([
    [50, 'b'],
    [150, 'c'],
    [240, END],
  ])
})

test('delay moves values and completion', () => {
  expect(timed(pipe(fromDiagram('1----2--3--4----5|'), delay(60)))).toEqual([
    [60, '1'],
    [160, '2'],
    [220, '3'],
    [280, '4'],
    [380, '5'],
    [400, END],
  ])
})

test('dropUntil opens on a value of its gate, and then lets go of it', () => {
  expect(untimed(pipe(periodic(50), take(6), dropUntil(pipe(periodic(220), take(1)))))).toEqual([4, 5, END])
  expect(untimed(pipe(fromDiagram('a-b-c|'), dropUntil(fromDiagram('-x-#'))))).toEqual(['b', 'c', END])
})

test.each([
  ['dropUntil stays shut', dropUntil, [END]],
  ['takeUntil goes on', takeUntil, ['a', END]],
  ['endWhen ends', endWhen, [END]],
])('when the other emitter completes empty, %s', (_, operator, expected) => {
  expect(untimed(pipe(fromDiagram('a|'), operator(empty())))).toEqual(expected)
  expect(untimed(pipe(never(), operator(fromDiagram('#'))))).toEqual([failed('#')])
})

test('takeUntil hears its notifier before its source', () => {
  const n = statefulStream(1)
  const seen = watch(
    merge(
      pipe(
        n,
        takeUntil(
          pipe(
            n,
            filter(n => n > 1),
          ),
        ),
      ),
      pipe(of('never'), takeUntil(n)),
    ),
  )
  publish(n, 2)
  expect(seen).toEqual([1, END])
})
