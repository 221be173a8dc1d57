import * as original from '@virtuoso.dev/urx'
import * as main from 'brooklet'
import * as ours from 'brooklet/urx'
import { exportsOf } from '../../scripts/docComments'

test('every value of urx and of the main entry is there', () => {
  expect(Object.keys(ours)).toEqual(
    expect.arrayContaining(
      [...Object.keys(original), ...Object.keys(main)].filter(name => name !== 'default'),
    ),
  )
  expect(ours.stream).toBe(main.stream)
})

test.each([
  ['urx', 'urx', 'SpecResults'],
  ['react-urx', 'react', 'RefHandle'],
])('every declared name of %s is in brooklet/%s', (theirs, entry, sample) => {
  const modules = exportsOf(
    `node_modules/@virtuoso.dev/${theirs}/dist/index.d.ts`,
    `src/adapters/${entry}/index.ts`,
  )
  const [expected, actual] = modules.map(symbols => symbols.map(({ name }) => name))
  expect(expected).toContain(sample)
  expect(actual).toEqual(expect.arrayContaining(expected))
})

const scenarios = {
  'the first value is compared with undefined'(u, log) {
    const source = u.stream()
    u.subscribe(u.duc(source), log)
    u.subscribe(
      u.pipe(
        source,
        u.distinctUntilChanged((a, b) => (log(['compared', a, b]), a === b)),
      ),
      log,
    )
    for (const value of [undefined, 1, 1, undefined]) u.publish(source, value)
  },
  'withLatestFrom holds the latest early value'(u, log) {
    const [a, b, c] = [u.stream(), u.stream(), u.stream()]
    u.subscribe(u.pipe(a, u.withLatestFrom(b, c)), log)
    for (const [value, target] of [a, a, b, c, b, a].entries()) u.publish(target, value)
  },
  'joins listen from creation'(u, log) {
    const [a, b] = [u.stream(), u.stream()]
    const joins = [u.combineLatest(a, b), u.pipe(a, u.withLatestFrom(b))]
    u.publish(a, 1)
    u.publish(b, 2)
    for (const join of joins) u.subscribe(join, value => log([...value]))
    u.publish(a, 3)
  },
  'reset takes any emitter'(u, log) {
    const source = u.stream()
    u.subscribe(source, log)
    u.reset(u.merge(source))
    u.publish(source, 1)
    u.reset(source)
    u.publish(source, 2)
  },
  'the helpers'(u, log) {
    log([
      u.compose(String, Math.abs)(-1),
      u.thrush(-2, Math.abs),
      u.curry2to1(Math.pow, 2)(3),
      u.curry1to0(Math.abs, -4)(),
    ])
    log([u.prop('a')({ a: 5 }), u.tap(6, log), u.always(7)(), u.noop(), u.call(() => log(8)), u.tup(9)])
    u.joinProc(
      () => log(10),
      () => log(11),
    )()
  },
}

test.each(Object.entries(scenarios))('as in urx, %s', (_, scenario) => {
  const [expected, actual] = [original, ours].map(library => {
    const logged = []
    scenario(library, value => void logged.push(value))
    return logged
  })
  expect(expected).not.toEqual([])
  expect(actual).toEqual(expected)
})

test('isDefined is there for react-virtuoso 4, and tap stays that of urx', () => {
  expect([0, null, undefined].map(ours.isDefined)).toEqual([true, true, false])
  expect(ours.tap).not.toBe(main.tap)
})
