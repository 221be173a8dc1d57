import fc from 'fast-check'
import { TestScheduler } from 'rxjs/testing'
import * as b from 'brooklet'
import { marbles, record } from 'brooklet/testing'
import { seeded } from '../../properties/graphs'
import { clock } from '../../support/clock'
import { caught, failed } from '../../support/helpers'

const { pipe } = b
const failureOf = describe => caught(() => marbles(clock, describe)).message.split('\n')

test('it reads diagrams as the TestScheduler of RxJS does', () => {
  const part = fc
    .array(fc.constantFrom('-', '--', 'a', 'b', '1', ' ', '(ab)', '( a )', ' 12ms ', ' 0.1s ', '5ms'), {
      maxLength: 7,
    })
    .map(parts => parts.join(''))
  const ending = fc.constantFrom('', '|', '#', '(a|)', '|a')
  const span = fc.constantFrom('', '^', '--^', '^---!', '- 3ms ^ 20ms !', '-(^!)', '----!')
  const meaning = fc.constantFrom([], [{ a: { n: 1 }, b: [2] }, 'broken'])
  const property = fc.property(
    fc.constantFrom('cold', 'hot'),
    part,
    part,
    ending,
    span,
    meaning,
    (kind, first, second, end, subscription, meanings) => {
      const diagram = `${first}${kind === 'hot' ? '^' : ''}${second}${end}`
      const expected = []
      const scheduler = new TestScheduler(actual => expected.push(actual))
      scheduler.run(helpers => {
        const source = helpers[kind](diagram, ...meanings)
        helpers.expectObservable(source, subscription || null).toBe('')
        helpers.expectSubscriptions(source.subscriptions).toBe([])
      })
      const events = []
      let source, start
      // The expectation has no toBe, and so fails. The diagram is played all the same.
      failureOf(helpers => {
        const note = event => events.push([Date.now() - start, event])
        start = Date.now()
        source = helpers[kind](diagram, ...meanings)
        helpers.expectEmitter(
          pipe(
            source,
            b.tap({ next: note, error: error => note(failed(error)), complete: () => note('end') }),
            b.catchError(() => []),
          ),
          subscription,
        )
      })
      expect(events).toEqual(
        expected[0].map(({ frame, notification: { kind, value, error } }) => [
          frame,
          kind === 'N' ? value : kind === 'E' ? failed(error) : 'end',
        ]),
      )
      expect(source.subscriptions[0].from).toBe(expected[1][0].subscribedFrame)
    },
  )
  fc.assert(property, seeded(500))
})

test('it checks times, subscriptions and inner emitters', () => {
  marbles(clock, ({ cold, hot, expectEmitter, expectSubscriptions }) => {
    const inner = cold('x-y|')
    expectEmitter(
      pipe(
        hot('a-^-b 1s c|'),
        b.delay(5),
        b.switchMap(() => inner),
      ),
    ).toBe('7ms x-y 998ms x-y|')
    expectSubscriptions(inner.subscriptions).toBe(['7ms ^--!', '1008ms ^--!'])
    expectEmitter(b.periodic(2), '^----!').toBe('--a-b', { a: 0, b: 1 })
    expectEmitter(
      pipe(
        cold('-a-a|'),
        b.groupBy(String),
        b.map(([, group]) => group),
      ),
    ).toBe('-g--|', { g: cold('a-a|') })
  })
})

test("a diagram's event wins a tie with a later timer", () => {
  marbles(clock, ({ cold, expectEmitter }) =>
    expectEmitter(pipe(cold('a--b----|'), b.debounceTime(3))).toBe('------b-|'),
  )
})

test('a failure shows the timelines one above the other, and the values that differ', () => {
  const values = { a: { n: 1 }, b: { n: 2 } }
  expect(
    failureOf(({ cold, expectEmitter }) =>
      expectEmitter(cold('-a 100ms #', values, new TypeError('bug'))).toBe(
        '-b 100ms #',
        values,
        new Error('timed out'),
      ),
    ),
  ).toEqual([
    'The timelines differ',
    'expected  -b 100ms #',
    'recorded  -a 100ms #',
    'expected {n:2} at 1 ms, got {n:1} at 1 ms',
    'expected the error Error: timed out at 102 ms, got the error TypeError: bug at 102 ms',
  ])
  expect(
    failureOf(({ cold, expectSubscriptions }) => expectSubscriptions(cold('a').subscriptions).toBe('-^-!')),
  ).toEqual(['The subscriptions differ', 'expected  -^-!', 'recorded  none'])
})

test('a subscription that never ends is an error, and no hang', () => {
  expect(failureOf(({ expectEmitter }) => expectEmitter(b.periodic(60_000)).toBe('-'))[0]).toMatch(
    'End the subscription with a !',
  )
})

describe('assertDiagram', () => {
  function recorded() {
    const recording = record(
      b.fromDiagram('a-b#', {
        values: { a: { x: 1, y: new Set([2]) }, b: [3] },
        errorValue: new RangeError('late'),
      }),
    )
    jest.runAllTimers()
    return recording
  }
  const values = { p: { y: new Set([2]), x: 1 }, q: [3] }

  test('takes values by content, an error, and any letters', () => {
    expect(() => recorded().assertDiagram('p-q#', { values, error: new RangeError('late') })).not.toThrow()
    expect(() => recorded().assertDiagram('z-k#  k=[3] z={x:1,y:Set[2]}')).not.toThrow()
  })

  test.each([
    ['q-p#', { values }, 'q: expected [3], got {x:1,y:Set[2]}'],
    ['p-q#', { values, error: new TypeError('late') }, '#: expected TypeError: late, got RangeError: late'],
    ['pq-#', { values }, 'The timelines differ'],
    ['p-q', { values }, 'The timelines differ'],
  ])('refuses %s', (diagram, meanings, message) =>
    expect(() => recorded().assertDiagram(diagram, meanings)).toThrow(message),
  )
})
