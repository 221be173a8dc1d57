import {
  combineLatest,
  connect,
  derive,
  filter,
  fromIterable,
  hold,
  map,
  mapTo,
  merge,
  of,
  pipe,
  publish,
  share,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  subscribe,
  withLatestFrom,
} from 'brooklet'
import fc from 'fast-check'
import { index, indexesOf, pick, seeded } from './graphs'
import { checkInvariants } from './invariants'
import { mix } from './reference'
import { noop, watch } from '../support/helpers'

const kinds = [
  'map',
  'filter',
  'merge',
  'sample',
  'sample',
  'sample',
  'fed',
  'fedState',
  'share',
  'join',
  'join',
  'derived',
]
const programs = fc.record({
  drafts: fc.array(fc.tuple(fc.constantFrom(...kinds), index, index, index), {
    minLength: 2,
    maxLength: 14,
    size: 'max',
  }),
  order: fc.array(index, { minLength: 8, maxLength: 8 }),
  publishes: fc.array(fc.tuple(fc.nat(2), fc.nat(9)), { minLength: 1, maxLength: 6, size: 'max' }),
})

/** Joins are only ever sampled. Every other node is subscribed to, and all write to one log. */
function setUp({ drafts, order }) {
  const roots = [stream(), statefulStream(0), statefulStream(0)]
  const nodes = roots.map((emitter, at) => ({ emitter, isEvent: true, isStateful: at > 0 }))
  const wiring = []
  const log = []
  const from = (test, at) => nodes[pick(indexesOf(nodes, test), at)].emitter
  for (const [kind, a, b, c] of drafts) {
    const [first, second] = [a, b].map(at => from(node => node.isEvent, at))
    const [other, another] = [b, c].map(at => from(() => true, at))
    const fed = target => {
      wiring.push(() => connect(first, target))
      if (c % 2) wiring.push(() => connect(second, target))
      return target
    }
    const makers = {
      map: () =>
        pipe(
          first,
          map(n => mix([n])),
        ),
      filter: () =>
        pipe(
          first,
          filter(n => n % 3),
        ),
      merge: () => merge(first, second),
      sample: () => pipe(first, withLatestFrom(other, another), map(mix)),
      fed: () => fed(stream()),
      fedState: () => fed(statefulStream(0)),
      share: () => share(first),
      join: () => pipe(combineLatest(other, another), map(mix)),
      derived: () =>
        derive(
          [a, b].map(at => from(node => node.isStateful, at)),
          (...values) => mix(values) % 4,
        ),
    }
    nodes.push({
      emitter: makers[kind](),
      isEvent: kind !== 'join' && kind !== 'derived',
      isStateful: kind === 'fedState' || kind === 'derived',
    })
  }
  nodes.forEach(
    ({ emitter, isEvent }, at) =>
      isEvent && wiring.push(() => subscribe(emitter, n => log.push(`${at}:${n}`))),
  )
  for (let step = 0; wiring.length; step++) wiring.splice(pick(order, step) % wiring.length, 1)[0]()
  return { roots, log, emitters: nodes.map(({ emitter }) => emitter) }
}

const publishAll = (roots, publishes) => publishes.forEach(([at, value]) => publish(roots[at], value))

const ways = {
  'in a callback': (roots, publishes) => subscribe(of(0), () => publishAll(roots, publishes)),
  "in a join's subscriber"(roots, publishes) {
    const trigger = stream()
    subscribe(combineLatest(trigger), () => publishAll(roots, publishes))
    publish(trigger)
  },
  'from a synchronous source'(roots, publishes) {
    const source = share(fromIterable(publishes))
    const routed = roots.map((root, at) =>
      pipe(
        source,
        filter(([to]) => to === at),
        map(([, value]) => value),
      ),
    )
    // One subscription, so that all three are attached before the source starts.
    subscribe(
      merge(
        ...routed.map((values, at) =>
          pipe(
            values,
            map(value => publish(roots[at], value)),
          ),
        ),
      ),
      noop,
    )
  },
}

test.each(Object.keys(ways))(
  'publishes %s give the same events, in the same order, as at the top level',
  way => {
    const property = fc.property(programs, program => {
      const [expected, actual] = [publishAll, ways[way]].map(play => {
        const { roots, log, emitters } = setUp(program)
        play(roots, program.publishes)
        checkInvariants(emitters)
        return log.join()
      })
      expect(actual).toBe(expected)
    })
    fc.assert(property, seeded(600))
  },
)

/** Each turns a stateful value into another, and may read the root as well. */
const layers = {
  derived: below => derive([below], n => n),
  chosen: (below, root) => derive(get => get(root) && get(below)),
  joined: (below, root) =>
    hold(
      pipe(
        combineLatest(root, below),
        map(([, n]) => n),
      ),
      0,
    ),
  sampled: (below, root) =>
    hold(
      pipe(
        root,
        withLatestFrom(below),
        map(([, n]) => n),
      ),
      0,
    ),
  sampling: (below, root) =>
    hold(
      pipe(
        below,
        withLatestFrom(root),
        map(([n]) => n),
      ),
      0,
    ),
  fed: below => statefulStreamFromEmitter(combineLatest(below), 0),
}

test('joins and samples that do not depend on one another run in the order of wiring, whatever their depth', () => {
  const branch = fc.array(fc.constantFrom(...Object.keys(layers)), { minLength: 1, maxLength: 5 })
  const property = fc.property(fc.array(branch, { minLength: 2, maxLength: 5 }), branches => {
    const [root, target] = [statefulStream(1), stream()]
    branches.forEach((names, at) =>
      connect(
        pipe(
          names.reduce((below, name) => layers[name](below, root), root),
          mapTo(at),
        ),
        target,
      ),
    )
    const seen = watch(target)
    publish(root, 2)
    checkInvariants([root])
    expect(seen).toEqual([...branches.keys()])
  })
  fc.assert(property, seeded(500))
})
