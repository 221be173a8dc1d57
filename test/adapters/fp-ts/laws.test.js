import fc from 'fast-check'
import { left, right } from 'fp-ts/Either'
import { identity, pipe } from 'fp-ts/function'
import * as O from 'fp-ts/Option'
import { batch, complete, merge, publish, statefulStream, stream } from 'brooklet'
import * as E from 'brooklet/fp-ts'
import { seeded } from '../../properties/graphs'
import { checkInvariants } from '../../properties/invariants'
import { END, flushPromises, watch } from '../../support/helpers'

const event = fc.tuple(
  fc.nat(2),
  fc.oneof({ weight: 9, arbitrary: fc.nat(5) }, { weight: 1, arbitrary: fc.constant(END) }),
)
const scripts = maxAtOnce =>
  fc.array(fc.array(event, { minLength: 1, maxLength: maxAtOnce }), { maxLength: 15, size: 'max' })
const numberFunction = fc.func(fc.nat(9))
const worlds = maxAtOnce =>
  fc.record({
    script: scripts(maxAtOnce),
    stateful: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
    // The same stream may stand in several places, which makes diamonds.
    picks: fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)),
    f: numberFunction,
    g: numberFunction,
    n: fc.nat(9),
  })

/** What both sides of an equation send at subscription and at each step, over live streams. */
function observe(equation, { script, stateful, picks, ...rest }) {
  const streams = stateful.map(isStateful => (isStateful ? statefulStream(0) : stream()))
  const [a, b, c] = picks.map(at => streams[at])
  const sides = equation({ a, b, c, ...rest }).map(watch)
  const steps = [sides.map(side => side.splice(0))]
  for (const events of script) {
    batch(() =>
      events.forEach(([at, value]) => (value === END ? complete(streams[at]) : publish(streams[at], value))),
    )
    checkInvariants(streams)
    steps.push(sides.map(side => side.splice(0)))
  }
  return [0, 1].map(side => steps.map(step => step[side]))
}

const { map, ap, of } = E.Applicative
const { alt } = E.Alt
const { filter, filterMap, partition, partitionMap, compact, separate } = E.Filterable
const { concat, empty } = E.getMonoid()
const functions = (emitter, f) => map(emitter, x => y => f(x, y))
const test1 = f => x => f(x) > 4
const maybe = f => x => (f(x) > 2 ? O.some(f(x)) : O.none)
const either = f => x => (f(x) > 4 ? right(x) : left(-x))
const both = sides => merge(map(sides.left, left), map(sides.right, right))

const laws = {
  'Functor identity': ({ a }) => [map(a, identity), a],
  'Functor composition': ({ a, f, g }) => [map(map(a, f), g), map(a, x => g(f(x)))],
  'Pointed naturality': ({ a, f, n }) => [
    alt(a, () => map(E.Pointed.of(n), f)),
    alt(a, () => E.Pointed.of(f(n))),
  ],
  'Alt associativity': ({ a, b, c }) => [
    alt(
      alt(a, () => b),
      () => c,
    ),
    alt(a, () => alt(b, () => c)),
  ],
  'Alt distributivity': ({ a, b, f }) => [
    map(
      alt(a, () => b),
      f,
    ),
    alt(map(a, f), () => map(b, f)),
  ],
  'Zero left identity': ({ a }) => [alt(E.Zero.zero(), () => a), a],
  'Zero right identity': ({ a }) => [alt(a, E.Zero.zero), a],
  'Zero annihilation': ({ a, f }) => [alt(a, () => map(E.Zero.zero(), f)), a],
  'Monoid associativity': ({ a, b, c }) => [concat(concat(a, b), c), concat(a, concat(b, c))],
  'Monoid identity': ({ a }) => [concat(empty, concat(a, empty)), a],
  'Compactable identity': ({ a }) => [compact(map(a, O.some)), a],
  'Compactable separation': ({ a, f }) => [both(separate(map(a, either(f)))), map(a, either(f))],
  'Filterable identity': ({ a }) => [filter(a, () => true), a],
  'Filterable distributivity': ({ a, f, g }) => [
    filter(filter(a, test1(f)), test1(g)),
    filter(a, x => test1(f)(x) && test1(g)(x)),
  ],
  'Filterable composition': ({ a, f, g }) => [
    filterMap(filterMap(a, maybe(f)), maybe(g)),
    filterMap(a, x => pipe(maybe(f)(x), O.flatMap(maybe(g)))),
  ],
  'Filterable partition': ({ a, f }) => [
    both(partition(a, test1(f))),
    map(a, x => (test1(f)(x) ? right : left)(x)),
  ],
  'Filterable partitionMap': ({ a, f }) => [both(partitionMap(a, either(f))), map(a, either(f))],
  'FromIO naturality': ({ a, f }) => [
    pipe(
      a,
      E.flatMap(x => E.FromIO.fromIO(() => f(x))),
    ),
    map(a, f),
  ],
}

const joinLaws = {
  'Apply composition': ({ a, b, c, f, g }) => [
    ap(
      ap(
        map(functions(a, f), p => q => x => p(q(x))),
        functions(b, g),
      ),
      c,
    ),
    ap(functions(a, f), ap(functions(b, g), c)),
  ],
  'Applicative identity': ({ a }) => [ap(of(identity), a), a],
  'Applicative homomorphism': ({ a, f, g, n }) => [
    ap(functions(a, g), ap(of(f), of(n))),
    ap(functions(a, g), of(f(n))),
  ],
  'Applicative interchange': ({ a, f, n }) => [
    ap(functions(a, f), of(n)),
    ap(
      of(apply => apply(n)),
      functions(a, f),
    ),
  ],
  'Applicative agrees with map': ({ a, f }) => [ap(of(f), a), map(a, f)],
}

const holds = (equation, maxAtOnce, view = identity) =>
  fc.check(
    fc.property(worlds(maxAtOnce), world => {
      const [leftSide, rightSide] = observe(equation, world).map(steps => steps.map(view))
      expect(leftSide).toEqual(rightSide)
    }),
    seeded(150),
  )

const lastValueAndEnd = events => [events.findLast(each => each !== END), events.includes(END)]

test.each(Object.entries(laws))('%s holds for every value', (_, equation) => {
  expect(holds(equation, 3).counterexample).toBeNull()
})

test.each(Object.entries(joinLaws))(
  '%s holds for single publishes, and for the last value of a batch',
  (_, equation) => {
    expect(holds(equation, 1).counterexample).toBeNull()
    expect(holds(equation, 3, lastValueAndEnd).counterexample).toBeNull()
  },
)

test.each([
  [
    "Alternative's distributivity",
    ({ a, b, c, f, g }) => [
      ap(
        alt(functions(a, f), () => functions(b, g)),
        c,
      ),
      alt(ap(functions(a, f), c), () => ap(functions(b, g), c)),
    ],
  ],
  [
    'ap by flatMap',
    ({ a, b, f }) => [
      ap(functions(a, f), b),
      pipe(
        functions(a, f),
        E.flatMap(project => map(b, project)),
      ),
    ],
  ],
])('%s, which is not claimed, fails', (_, equation) => {
  expect(holds(equation, 1, lastValueAndEnd).failed).toBe(true)
})

test('FromTask commutes with map, over a live stream', async () => {
  const property = fc.asyncProperty(fc.array(fc.nat(9)), numberFunction, async (values, f) => {
    const source = stream()
    const sides = [
      x =>
        map(
          E.FromTask.fromTask(async () => x),
          f,
        ),
      x => E.FromTask.fromTask(async () => f(x)),
    ]
    const seen = sides.map(project => watch(pipe(source, E.flatMap(project))))
    for (const value of values) publish(source, value)
    await flushPromises()
    for (const side of seen) expect(side).toEqual(values.map(x => f(x)))
  })
  await fc.assert(property, seeded(30))
})
