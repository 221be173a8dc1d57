import { readdirSync } from 'node:fs'
import * as brooklet from 'brooklet'
import { checkOperator } from 'brooklet/testing'
import { clock } from '../support/clock'
import { add, noop } from '../support/helpers'

const { delay, map, of, pipe, pipeline } = brooklet
const slowly = value => pipe(of(value), delay(30))
const projections = [() => [slowly], () => [value => of(value)], other => [() => other]]
const flattened = operator => pipeline(map(slowly), operator)

/** For each operator, the arguments to try it with, made from the checker's second input. */
const operators = {
  audit: { with: [other => [other], () => [slowly]], lossless: true },
  buffer: { with: [other => [other]] },
  bufferCount: { with: [() => [2]] },
  bufferTime: { with: [() => [50]] },
  catchError: { with: [other => [() => other]], exempt: { error: 'catching it is the purpose' } },
  concatMap: { with: projections },
  debounce: { with: [() => [50], () => [slowly]] },
  debounceTime: { with: [() => [50]], lossless: true },
  debug: { with: [() => [noop]] },
  defaultIfEmpty: { with: [() => [0]] },
  delay: { with: [() => [50]] },
  distinct: { with: [() => [], other => [n => n % 2, other]] },
  distinctUntilChanged: {},
  dropUntil: { with: [other => [other]] },
  endWhen: { with: [other => [other]] },
  endWith: { with: [() => [0]] },
  exhaustMap: {
    with: [...projections, () => [slowly, { trailing: true }]],
    exempt: { feedback: 'a value that comes while an inner is sending is ignored by design' },
  },
  expand: { with: [() => [n => (n < 3 ? slowly(n + 1) : [])], () => [n => (n < 3 ? [n + 1] : [])]] },
  filter: { with: [() => [n => n > 1]] },
  finalize: { with: [() => [noop]] },
  first: { with: [() => [], () => [n => n > 1]] },
  flatten: { around: flattened },
  flattenConcurrently: { with: [() => [], () => [2]], around: flattened },
  flattenSequentially: { around: flattened },
  fold: { with: [() => [add, 0]] },
  groupBy: { with: [() => [n => n % 2]] },
  last: {},
  map: { with: [() => [String]] },
  mapTo: { with: [() => ['x']] },
  mergeMap: { with: projections },
  neverEnd: { exempt: { completion: 'hiding it is the purpose' } },
  pairwise: {},
  reduce: { with: [() => [add, 0]] },
  replaceError: { with: [other => [() => other]], exempt: { error: 'replacing it is the purpose' } },
  sample: { with: [other => [other]], join: true },
  scan: { with: [() => [add, 0]] },
  skip: { with: [() => [2]] },
  skipWhile: { with: [() => [n => n < 2]] },
  split: { with: [other => [other]] },
  startWith: { with: [() => [0]] },
  switchMap: { with: projections },
  take: { with: [() => [0], () => [1], () => [3]] },
  takeLast: { with: [() => [0], () => [2]] },
  takeUntil: { with: [other => [other]] },
  takeWhile: { with: [() => [n => n < 3], () => [n => n < 3, { inclusive: true }]] },
  tap: { with: [() => [noop], () => [{ error: noop, complete: noop }]] },
  throttle: { with: [() => [50], () => [50, { trailing: true }]] },
  throttleTime: { with: [() => [50]] },
  timeout: { with: [() => [50], () => [5000]] },
  toArray: {},
  withLatestFrom: { with: [other => [other]], join: true },
}

test.each(Object.entries(operators))(
  '%s keeps the contract',
  (name, { with: argumentLists = [() => []], around = same => same, exempt, join, lossless }) => {
    for (const makeArguments of argumentLists) {
      expect(() =>
        checkOperator(other => around(brooklet[name](...makeArguments(other))), {
          clock,
          exempt,
          join,
          lossless,
        }),
      ).not.toThrow()
    }
  },
)

test('every exported operator is on the list', () => {
  const folder = `${__dirname}/../../src/pipe/operators`
  const defined = readdirSync(folder).flatMap(file => Object.keys(jest.requireActual(`${folder}/${file}`)))
  const exported = defined.filter(name => name in brooklet && name !== 'defaultComparator')
  expect(Object.keys(operators).sort()).toEqual(exported.sort())
})

test.each([
  ['share', brooklet.share(), {}],
  ['remember', brooklet.remember(), {}],
  ['remember with a count', brooklet.remember({ count: 3 }), {}],
  ['race', brooklet.through(source => brooklet.race(source, brooklet.never())), {}],
  [
    'repeat',
    brooklet.repeat({ count: 2, delay: 50 }),
    { synchronousSource: 'that source sends its values again' },
  ],
  ['retry with when', brooklet.retry({ when: () => false }), {}],
  [
    'retry',
    brooklet.retry({ count: 1, delay: 50 }),
    { synchronousSource: 'that source sends its values again' },
  ],
])('%s keeps the contract as a step', (_, step, exempt) => {
  expect(() => checkOperator(() => step, { clock, exempt })).not.toThrow()
})

test.each([
  ['debounce(ms)', () => brooklet.debounce(50), true],
  ['sample', other => brooklet.sample(other), true],
  ['debounce(function)', () => brooklet.debounce(slowly), false],
  ['a trailing exhaustMap', () => brooklet.exhaustMap(slowly, { trailing: true }), false],
  ['map', () => map(String), false],
])('the lossless check judges %s rightly', (_, make, isLossy) => {
  const check = expect(() =>
    checkOperator(make, { clock, lossless: true, exempt: { feedback: 'not the subject here' } }),
  )
  if (isLossy) check.toThrow(/lossless: it dropped \d, which was waiting at completion/)
  else check.not.toThrow()
})
