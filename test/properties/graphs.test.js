import fc from 'fast-check'
import { batch, getValue, map, pipe, publish, subscribe } from 'brooklet'
import { build, graphs, index, indexesOf, isDerived, list, pick, seeded } from './graphs'
import { checkInvariants } from './invariants'
import { emissions, evaluate } from './reference'

const orders = fc.array(index, { minLength: 8, maxLength: 8 })
const write = fc.tuple(index, fc.nat(3))
const command = (type, fields) => fc.record({ type: fc.constant(type), ...fields })

/** The real graph, with the streams' values noted beside it for the reference. */
function setUp(nodes, order) {
  const emitters = build(nodes, order)
  const streams = indexesOf(nodes, node => node.kind === 'stream')
  const streamValues = nodes.map(() => 0)
  return {
    emitters,
    expected: () => evaluate(nodes, streamValues),
    resolve: ([at, value]) => [pick(streams, at), value],
    write([target, value]) {
      streamValues[target] = value
      publish(emitters[target], value)
    },
  }
}

/** `withLatestFrom` does not follow its other inputs, so it is a function of the streams only if they all reach its source. */
function followsStreams(nodes) {
  const roots = []
  return nodes.every(({ kind, inputs }, at) => {
    roots.push(
      new Set(
        kind === 'stream'
          ? [at]
          : ['derive', 'choose', 'focus', 'switchMap'].includes(kind)
            ? []
            : inputs.flatMap(input => [...roots[input]]),
      ),
    )
    return (
      kind !== 'withLatestFrom' ||
      inputs.slice(1).every(other => ancestors(nodes, other).every(root => roots[inputs[0]].has(root)))
    )
  })
}
const ancestors = (nodes, at) =>
  nodes[at].kind === 'stream' ? [at] : nodes[at].inputs.flatMap(input => ancestors(nodes, input))
const pureGraphs = graphs.filter(followsStreams)

function errorsOf(action) {
  try {
    action()
    return []
  } catch (error) {
    return error instanceof AggregateError ? error.errors : [error]
  }
}

test('every subscriber gets exactly what the reference sends, whoever throws', () => {
  const commands = fc.oneof(
    command('change', { writes: list(write, 1) }),
    command('change', { writes: list(write, 4) }),
    command('subscribe', {
      at: index,
      throws: fc.constantFrom('never', 'never', 'in the subscriber', 'in an operator'),
    }),
    command('unsubscribe', { at: index }),
  )
  const property = fc.property(pureGraphs, orders, list(commands, 30), (nodes, order, program) => {
    const graph = setUp(nodes, order)
    const watchers = []
    const thrown = []
    for (const { type, at, writes, throws } of program) {
      if (type === 'subscribe') {
        const watcher = { node: at % nodes.length, throws, seen: [], isLive: true }
        const receive = place => value => {
          if (place === 'in an operator') watcher.seen.push(value)
          if (place === throws && watcher.seen.length > 1) throw thrown[thrown.push(new Error(place)) - 1]
        }
        watcher.stop = subscribe(
          pipe(graph.emitters[watcher.node], map(receive('in an operator'))),
          receive('in the subscriber'),
        )
        watcher.due = [graph.expected()[watcher.node]]
        watchers.push(watcher)
      } else if (type === 'unsubscribe' && watchers.length) {
        pick(watchers, at).stop()
        pick(watchers, at).isLive = false
      } else if (type === 'change') {
        const publishes = writes.map(graph.resolve)
        const before = graph.expected()
        const errors = errorsOf(() =>
          publishes.length > 1 ? batch(() => publishes.forEach(graph.write)) : graph.write(publishes[0]),
        )
        expect(new Set(errors)).toEqual(new Set(thrown.splice(0)))
        const sent = emissions(nodes, before, graph.expected(), publishes)
        for (const watcher of watchers.filter(({ isLive }) => isLive)) {
          watcher.due.push(...sent[watcher.node])
          if (watcher.throws === 'in an operator') watcher.due.splice(2)
        }
      }
      checkInvariants(graph.emitters)
      expect(watchers.map(({ seen }) => seen)).toEqual(watchers.map(({ due }) => due))
      for (const node of indexesOf(nodes, isDerived)) {
        expect(getValue(graph.emitters[node])).toBe(graph.expected()[node])
      }
    }
  })
  fc.assert(property, seeded(500))
})

test('no subscriber sees a mixed state, whatever the callbacks publish, subscribe and unsubscribe', () => {
  const action = fc.oneof(
    command('publish', { writes: list(write, 1) }),
    command('batch', { writes: list(write, 3), at: index }),
    command('subscribe', { at: index }),
    command('subscribe', { at: index }),
    command('unsubscribe', { at: index }),
  )
  // `withLatestFrom` pairs an earlier event with later values by design, which no single state explains.
  const joinGraphs = graphs.map(nodes =>
    nodes.map(node => (node.kind === 'withLatestFrom' ? { ...node, kind: 'combineLatest' } : node)),
  )
  const property = fc.property(
    joinGraphs,
    orders,
    list(action, 15),
    list(fc.option(action, { freq: 2 }), 30),
    (nodes, order, program, reactions) => {
      const graph = setUp(nodes, order)
      const states = [graph.expected()]
      const watchers = []
      const faults = []
      const pending = [...reactions]
      const change = target => {
        const resolved = graph.resolve(target)
        states.push(evaluate(nodes, Object.assign([...states.at(-1)], { [resolved[0]]: resolved[1] })))
        for (const watcher of watchers) if (watcher.node === resolved[0]) watcher.published.push(resolved[1])
        graph.write(resolved)
      }
      const watch = node => {
        const watcher = { node, seen: [], isLive: true, state: 0, published: [states.at(-1)[node]] }
        watchers.push(watcher)
        watcher.stop = subscribe(graph.emitters[node], value => {
          // Each value belongs to a state that the streams have been in, and those only move forward.
          watcher.state = states.findIndex((state, at) => at >= watcher.state && state[node] === value)
          if (watcher.state < 0) faults.push(`node ${node} sent ${value}, a mixed or old state`)
          if (!watcher.isLive) faults.push(`node ${node} sent ${value} after its subscriber left`)
          if (isDerived(nodes[node]) && watcher.seen.at(-1) === value)
            faults.push(`node ${node} repeated ${value}`)
          watcher.seen.push(value)
          const reaction = pending.pop()
          if (reaction) perform(reaction)
        })
      }
      const perform = ({ type, at, writes }) => {
        checkInvariants(graph.emitters)
        if (type === 'publish') change(writes[0])
        else if (type === 'subscribe') watch(at % nodes.length)
        else if (type === 'batch') {
          batch(() => {
            change(writes[0])
            if (at % 2) watch(at % nodes.length)
            writes.slice(1).forEach(change)
          })
        } else if (pick(watchers, at)?.stop) {
          pick(watchers, at).stop()
          pick(watchers, at).isLive = false
        }
      }
      for (const step of program) {
        perform(step)
        checkInvariants(graph.emitters)
        expect(faults).toEqual([])
        const live = watchers.filter(({ isLive }) => isLive)
        for (const { node, seen, published } of live) {
          if (nodes[node].kind === 'stream') expect(seen).toEqual(published)
        }
        expect(live.map(({ seen }) => seen.at(-1))).toEqual(live.map(({ node }) => graph.expected()[node]))
      }
    },
  )
  fc.assert(property, seeded(1500))
})
