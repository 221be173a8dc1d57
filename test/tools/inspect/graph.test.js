import {
  combineLatest,
  complete,
  connect,
  derive,
  fail,
  filter,
  hold,
  imitate,
  imitator,
  map,
  merge,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
  switchMap,
} from 'brooklet'
import { inspect } from 'node:util'
import { graphOf, label, toMermaid } from 'brooklet/inspect'
import { caught, counted, noop, range, watch } from '../../support/helpers'

/** Each edge as text, by names and kinds. */
function edgesOf({ nodes, edges }) {
  const title = id => nodes.filter(node => node.id === id).map(({ name, kind }) => name ?? kind)[0]
  return edges.map(({ from, to, kind }) => `${title(from)} ${kind} ${title(to)}`).sort()
}

test('it sees through pipes, joins, connections, inners and cycles of a running program', () => {
  const [choice, inner, target, proxy] = [statefulStream(0), stream(), statefulStream(''), imitator()]
  connect(
    pipe(
      combineLatest(choice),
      switchMap(() => merge(inner, proxy)),
      map(String),
    ),
    target,
  )
  imitate(proxy, pipe(target, filter(noop)))
  const expected = [
    'combineLatest input switchMap',
    'filter input imitator',
    'imitator input merge',
    'map connect target',
    'merge inner switchMap',
    'statefulStream input combineLatest',
    'stream input merge',
    'switchMap input map',
    'target input filter',
  ]
  expect(edgesOf(graphOf({ target }))).toEqual(expected)
  expect(graphOf(inner).edges).toHaveLength(expected.length)
})

test('nodes are plain data, with values, subscribers and ends', () => {
  const [count, done, broken] = [statefulStream(1), stream(), stream()]
  const [double, text] = [derive([count], n => n * 2), pipe(count, map(String))]
  for (const emitter of [double, text, text]) watch(emitter)
  complete(done)
  fail(broken, 'oops')
  const { nodes } = graphOf({ count, double, text, ends: { done, broken }, other: 7 })
  expect(JSON.parse(JSON.stringify(nodes)).map(({ id, ...rest }) => rest)).toEqual([
    { name: 'count', kind: 'statefulStream', value: 1, subscribers: 3, status: 'running' },
    { name: 'double', kind: 'derive', value: 2, subscribers: 1, status: 'running' },
    { name: 'text', kind: 'map', subscribers: 2, status: 'running' },
    { name: 'ends.done', kind: 'stream', subscribers: 0, status: 'completed' },
    { name: 'ends.broken', kind: 'stream', error: 'oops', subscribers: 0, status: 'failed' },
  ])
})

test('it starts and computes nothing', () => {
  const [runs, project] = [counted(), jest.fn()]
  const { nodes } = graphOf(derive([hold(runs.source, 0)], project))
  expect([runs.starts, project.mock.calls, 'value' in nodes[0]]).toEqual([0, [], false])
  expect(nodes.map(({ kind, status }) => `${kind} ${status}`)).toEqual([
    'derive idle',
    'hold idle',
    'create idle',
  ])
})

test('a label wins over a key, comes back as it was, and shows in logs', () => {
  const record = { count: statefulStream({ n: 1 }), clicks: stream() }
  expect(label(record)).toBe(record)
  expect(graphOf({ other: record.count }).nodes[0].name).toBe('count')
  expect(inspect(record)).toBe('{ count: count (statefulStream) = { n: 1 }, clicks: clicks (stream) }')
  expect(() => label(stream())).toThrow('label: expected a string as the name, got undefined')
  expect(() => graphOf(7)).toThrow('graphOf: expected an emitter or a record of emitters, got 7')
})

test('with labels, the error of a runaway loop names its streams, and no other', () => {
  const { count, start } = label({ count: statefulStream(0), start: stream() })
  connect(start, count)
  subscribe(
    label(
      derive([count], n => n),
      'copy',
    ),
    function writeBack(n) {
      if (n) publish(count, n + 1)
    },
  )
  const { message, stack } = caught(() => publish(start, 1))
  expect(message).toMatch(/^feedback did not settle in (count, copy|copy, count)$/)
  expect(stack).toMatch('writeBack')
})

test('circular and huge values are shortened, and no getter runs', () => {
  const circular = {
    get trap() {
      throw new Error('read')
    },
  }
  circular.own = circular
  const values = [circular, range(1e6), 'x'.repeat(1e6), new Map([[1, new Set([2n])]])]
  const lines = toMermaid(graphOf(values.map(statefulStream)))
    .split('\n')
    .slice(1)
  const details = lines.map(line =>
    line.match(/<br>(.*)"/)[1].replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)),
  )
  expect(details).toEqual([
    '{trap: getter, own: circular}',
    expect.stringMatching(/^\[0, 1, 2.{40,55}…$/),
    `"${'x'.repeat(58)}…`,
    'Map[[1, Set[2]]]',
  ])
})
