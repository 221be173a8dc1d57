import { asyncScheduler } from 'rxjs'
import * as b from 'brooklet'
import { add, END, noop, timed, watch } from '../../support/helpers'

const { of, pipe } = b

test.each([
  ['map', [noop, {}]],
  ['filter', [noop, {}]],
  ['first', [noop, 0]],
  ['first', [null, undefined]],
  ['last', [noop]],
  ['tap', [noop, noop]],
  ['tap', [{ finalize: noop }]],
  ['tap', [{ subscribe: noop }]],
  ['takeWhile', [noop, true]],
  ['distinctUntilChanged', [undefined, noop]],
  ['switchMap', [noop, noop]],
  ['concatMap', [noop, noop]],
  ['exhaustMap', [noop, noop]],
  ['mergeMap', [noop, noop]],
  ['mergeMap', [noop, undefined, 2]],
  ['groupBy', [noop, { duration: noop }]],
  ['groupBy', [noop, undefined, noop]],
  ['bufferTime', [10, 5]],
  ['bufferTime', [10, null, 5]],
  ['throttleTime', [10, undefined, { leading: true }]],
  ['throttle', [10, { leading: false }]],
  ['timeout', [{ each: 1, with: noop }]],
  ['retry', [3]],
  ['retry', [{ resetOnSuccess: true }]],
  ['share', [{ resetOnError: false }]],
  ['remember', [{ windowTime: 100 }]],
  ['remember', [of(), { bufferSize: 2 }]],
  ['expand', [noop, 1, asyncScheduler]],
  ['merge', [of(), 2]],
  ['fromEvent', [new EventTarget(), 'click', noop]],
  ['animationFrames', [Date]],
  ['empty', [asyncScheduler]],
  ['timer', [1, 1, asyncScheduler]],
  ...['combineLatest', 'zip', 'forkJoin', 'withLatestFrom'].map(name => [name, [of(), noop]]),
  ...['delay', 'debounceTime', 'timer', 'timeout', 'throwError'].map(name => [name, [1, asyncScheduler]]),
  ['concat', [of(), asyncScheduler]],
])('%s refuses what RxJS takes, and says what to write (%#)', (name, given) => {
  expect(() => b[name](...given)).toThrow(new RegExp(`^${name}: expected no .+, got one\\. \\w+`))
  expect(() => b[name](...given)).toThrow(TypeError)
})

test('a function that is passed on ignores the index and the context', () => {
  expect([10, 20].map(b.timer).map(timed)).toEqual(
    [10, 20].map(ms => [
      [ms, 0],
      [ms, END],
    ]),
  )
  expect(timed(pipe(of(10), b.switchMap(b.timer)))).toEqual([
    [10, 0],
    [10, END],
  ])
  expect(watch(pipe(of('1', '1'), b.map(parseInt), ...[2].map(b.bufferCount)))).toEqual([[1, 1], END])
  const made = ['map', 'first', 'tap', 'groupBy', 'switchMap'].flatMap(name => [noop, noop].map(b[name]))
  expect([...made, ...[1, 2].map(b.bufferTime), ...Array.from([1, 2], b.delay)]).toHaveLength(14)
})

test('undefined is a seed, and reduce with none sends nothing for an empty source', () => {
  expect([pipe(of(1), b.scan(add, undefined)), pipe(of(), b.reduce(add))].map(watch)).toEqual([
    [NaN, END],
    [END],
  ])
})

test('a group whose notifier sends at once still gets its first value', () => {
  const groups = pipe(
    of(1, 1),
    b.groupBy(String, { until: () => of(0) }),
    b.mergeMap(([, group]) => pipe(group, b.toArray())),
  )
  expect(watch(groups)).toEqual([[1], [1], END])
})
