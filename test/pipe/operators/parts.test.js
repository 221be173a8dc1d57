import {
  buffer,
  concatMap,
  debug,
  empty,
  flatten,
  fold,
  fromDiagram,
  last,
  map,
  mergeMap,
  never,
  neverEnd,
  of,
  pairwise,
  periodic,
  pipe,
  replaceError,
  split,
  subscribe,
  take,
  throwError,
} from 'brooklet'
import { add, END, failed, thrower, untimed, watch } from '../../support/helpers'

const gather = part =>
  pipe(
    part,
    fold((all, value) => [...all, value], []),
    last(),
  )

test('split cuts at each separator value', () => {
  const ticks = pipe(periodic(167), take(2), neverEnd())
  expect(untimed(pipe(periodic(50), take(10), split(ticks), concatMap(gather)))).toEqual([
    [0, 1, 2],
    [3, 4, 5],
    [6, 7, 8, 9],
    END,
  ])
})

test.each([
  ['the source completes', 'a-b|', '-x', [['a'], ['b'], END]],
  ['the separator completes', 'a-b-c', '-x-|', [['a'], ['b'], END]],
  ['the source fails', 'a-b#', '-x', [['a'], failed('#')]],
  ['the separator fails', 'a-b', '-x-#', [['a'], failed('#')]],
])('split and buffer end when %s', (_, source, separator, expected) => {
  expect(untimed(pipe(fromDiagram(source), split(fromDiagram(separator)), mergeMap(gather)))).toEqual(
    expected,
  )
  expect(untimed(pipe(fromDiagram(source), buffer(fromDiagram(separator))))).toEqual(expected)
})

test('split loses no value sent at the start, and buffer sends no empty array', () => {
  expect(watch(pipe(of(1, 2), split(never()), flatten()))).toEqual([1, 2, END])
  expect(untimed(pipe(fromDiagram('--a---|'), buffer(fromDiagram('xx-xx'))))).toEqual([['a'], END])
})

test.each([
  ['fold', pipe(of(1, 2), fold(add, 10)), [10, 11, 13, END]],
  ['pairwise', pipe(of(undefined, 1, 2), pairwise()), [[undefined, 1], [1, 2], END]],
  ['last', pipe(of(1, undefined), last()), [undefined, END]],
  ['last of nothing', pipe(empty(), last()), [END]],
])('%s', (_, emitter, expected) => {
  expect(watch(emitter)).toEqual(expected)
})

describe('replaceError', () => {
  test('goes on again if the replacement fails, with no stack', () => {
    expect(
      watch(
        pipe(
          throwError(0),
          replaceError(n => (n < 20_000 ? throwError(n + 1) : of(n))),
        ),
      ),
    ).toEqual([20_000, END])
  })

  test('sees a throw above it, but none from below', () => {
    const replace = jest.fn(() => of('replaced'))
    expect(watch(pipe(of(1), map(thrower('above')), replaceError(replace), map(thrower('below'))))).toEqual([
      failed('below'),
    ])
    expect(() => subscribe(pipe(of(1), replaceError(replace)), thrower(new Error('subscriber')))).toThrow(
      'subscriber',
    )
    expect(replace.mock.calls).toEqual([['above']])
  })

  test('passes on what its function throws, and names a wrong result', () => {
    expect(watch(pipe(throwError(1), replaceError(thrower(2))))).toEqual([failed(2)])
    expect(watch(pipe(throwError(1), replaceError(String)))[0].error.message).toBe(
      'replaceError: expected an emitter, got "1"',
    )
  })
})

test('debug logs or spies, and changes nothing', () => {
  const log = jest.spyOn(console, 'log').mockImplementation()
  expect(
    watch(
      pipe(
        of(1),
        debug('count'),
        debug(value => log('spied', value)),
      ),
    ),
  ).toEqual([1, END])
  expect(log.mock.calls).toEqual([
    ['count:', 1],
    ['spied', 1],
  ])
  log.mockRestore()
})
