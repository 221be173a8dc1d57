// Graphs of streams and derived values alone, in which every read has one right answer at any moment.
import fc from 'fast-check'
import { batch, derive, getValue, publish, statefulStream, subscribe } from 'brooklet'
import { noop, range } from '../support/helpers'
import { index, list, pick, seeded } from './graphs'
import { checkInvariants } from './invariants'

const STREAMS = 3
const THROWN = 'thrown'

/** Each makes a value from a function that reads its three inputs. */
const formulas = {
  sum: read => (read(0) + read(1)) % 3,
  picky(read) {
    if (read(0) === 2) throw THROWN
    return read(1)
  },
  choice: read => (read(0) % 2 ? read(1) : read(2)),
  guard: read => read(0) && read(1),
  careful: read => (outcomeOf(() => read(0)) === THROWN ? read(1) : 0),
}
const listedKinds = ['sum', 'picky']

function outcomeOf(read) {
  try {
    return read()
  } catch (error) {
    if (error !== THROWN) throw error
    return THROWN
  }
}

const simple = fc.tuple(
  fc.constantFrom('write', 'write', 'read', 'watch', 'crowd', 'leave'),
  index,
  fc.nat(2),
)
const action = fc.oneof({ arbitrary: simple, weight: 3 }, fc.tuple(fc.constant('batch'), list(simple, 5)))
const programs = fc.record({
  drafts: list(fc.tuple(fc.constantFrom(...Object.keys(formulas)), index, index, index), 8),
  actions: list(action, 20),
  reactions: list(fc.option(action, { freq: 2 }), 30),
})

function setUp(drafts) {
  const values = range(STREAMS).map(() => 0)
  const nodes = values.map((value, at) => ({ emitter: statefulStream(value), expected: () => values[at] }))
  for (const [kind, ...picks] of drafts) {
    const [formula, inputs] = [formulas[kind], picks.map(at => pick(nodes, at))]
    const listed = listedKinds.includes(kind) ? inputs.slice(0, 2) : []
    nodes.push({
      emitter: listed.length
        ? derive(
            listed.map(({ emitter }) => emitter),
            (...given) => formula(at => given[at]),
          )
        : derive(get => formula(at => get(inputs[at].emitter))),
      expected: () => formula(at => inputs[at].expected()),
    })
  }
  return { values, nodes }
}

test('reads are always right, and subscribers end on the right value, whatever throws or runs in a callback', () => {
  const property = fc.property(programs, ({ drafts, actions, reactions }) => {
    const { values, nodes } = setUp(drafts)
    const [watchers, faults, pending] = [[], [], [...reactions]]

    function watch(node, emitter, reacts) {
      const watcher = { node, last: THROWN }
      watcher.stop = subscribe(emitter, value => {
        watcher.last = value
        const reaction = reacts && pending.pop()
        if (reaction) perform(reaction)
      })
      watchers.push(watcher)
    }
    const performers = {
      write: (at, value) => publish(nodes[at % STREAMS].emitter, (values[at % STREAMS] = value)),
      read(at) {
        const { emitter, expected } = pick(nodes, at)
        if (outcomeOf(() => getValue(emitter)) !== outcomeOf(expected))
          faults.push(`read ${at % nodes.length}`)
      },
      watch: at => watch(pick(nodes, at), pick(nodes, at).emitter, true),
      // With many readers, a derived value is scheduled differently.
      crowd(at, offset) {
        const [condition, read] = [pick(nodes, at + offset), pick(nodes, at)]
        const node = { expected: () => condition.expected() && read.expected() }
        range(9).forEach(() =>
          watch(
            node,
            derive(get => get(condition.emitter) && get(read.emitter)),
          ),
        )
      },
      leave: at => (watchers.splice(at % watchers.length, 1)[0]?.stop ?? noop)(),
      batch: steps => batch(() => steps.forEach(perform)),
    }
    const perform = ([type, ...rest]) => performers[type](...rest)

    for (const step of actions) {
      outcomeOf(() => perform(step))
      checkInvariants(nodes.map(({ emitter }) => emitter))
      for (const { node, last } of watchers) {
        const expected = outcomeOf(node.expected)
        if (expected !== THROWN && last !== expected) faults.push(`a subscriber has ${last} for ${expected}`)
      }
      expect(faults).toEqual([])
    }
  })
  fc.assert(property, seeded(1000))
})
