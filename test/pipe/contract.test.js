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
  buffer: { with: [other => [other]] },
  concatMap: { with: projections },
  debounce: { with: [() => [50]] },
  debounceTime: { with: [() => [50]] },
  debug: { with: [() => [noop]] },
  delay: { with: [() => [50]] },
  distinctUntilChanged: {},
  dropUntil: { with: [other => [other]] },
  endWhen: { with: [other => [other]] },
  exhaustMap: {
    with: projections,
    exempt: { feedback: 'a value that comes while an inner is sending is ignored by design' },
  },
  filter: { with: [() => [n => n > 1]] },
  flatten: { around: flattened },
  flattenConcurrently: { with: [() => [], () => [2]], around: flattened },
  flattenSequentially: { around: flattened },
  fold: { with: [() => [add, 0]] },
  last: {},
  map: { with: [() => [String]] },
  mapTo: { with: [() => ['x']] },
  mergeMap: { with: projections },
  neverEnd: { exempt: { completion: 'hiding it is the purpose' } },
  pairwise: {},
  replaceError: { with: [other => [() => other]], exempt: { error: 'replacing it is the purpose' } },
  scan: { with: [() => [add, 0]] },
  skip: { with: [() => [2]] },
  skipWhile: { with: [() => [n => n < 2]] },
  split: { with: [other => [other]], around: operator => pipeline(operator, brooklet.flatten()) },
  startWith: { with: [() => [0]] },
  switchMap: { with: projections },
  take: { with: [() => [0], () => [1], () => [3]] },
  takeUntil: { with: [other => [other]] },
  takeWhile: { with: [() => [n => n < 3], () => [n => n < 3, { inclusive: true }]] },
  throttle: { with: [() => [50]] },
  throttleTime: { with: [() => [50]] },
  withLatestFrom: { with: [other => [other]] },
}

test.each(Object.entries(operators))(
  '%s keeps the contract',
  (name, { with: argumentLists = [() => []], around = same => same, exempt }) => {
    for (const makeArguments of argumentLists) {
      expect(() =>
        checkOperator(other => around(brooklet[name](...makeArguments(other))), { clock, exempt }),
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
