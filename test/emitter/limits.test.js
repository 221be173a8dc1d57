import {
  combineLatest,
  connect,
  derive,
  fail,
  filter,
  getValue,
  map,
  merge,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
  take,
  withLatestFrom,
  batch,
} from 'brooklet'
import { add, caught, failed, noop, range, watch } from '../support/helpers'

const increment = n => n + 1
const stack = (layers, layer, root) => range(layers).reduce(below => layer(below, root), root)
const layerKinds = [
  [
    'a join between operators',
    below =>
      pipe(
        combineLatest(merge(below)),
        map(([n]) => n + 1),
        take(9),
      ),
  ],
  ['derive', below => derive([below], increment)],
  ['derive that also reads the root', (below, root) => derive([root, below], (_, n) => n + 1)],
  [
    'combineLatest',
    (below, root) =>
      pipe(
        combineLatest(root, below),
        map(([, n]) => n + 1),
        take(9),
      ),
  ],
  [
    'withLatestFrom',
    (below, root) =>
      pipe(
        root,
        withLatestFrom(below),
        map(([, n]) => n + 1),
      ),
  ],
]

function expectWorkingKernel() {
  const source = statefulStream(1)
  const seen = watch(combineLatest(source, derive([source], increment)))
  publish(source, 2)
  expect(seen).toEqual([
    [1, 2],
    [2, 3],
  ])
}

test.each(layerKinds)('1,000 layers of %s carry values, leave and fail', (_, layer) => {
  const root = statefulStream(0)
  const top = stack(1000, layer, root)
  watch(top).stop()
  const seen = watch(top)
  publish(root, 1)
  fail(root, 'oops')
  expect(seen).toEqual([1000, 1001, failed('oops')])
})

test('1,000 layers of diamonds can be read with no subscriber', () => {
  const root = statefulStream(0)
  const top = stack(1000, below => derive([below, below], (a, b) => (a + b) / 2 + 1), root)
  publish(root, 1)
  expect(getValue(top)).toBe(1001)
})

test('1,000 inputs to one join', () => {
  const root = statefulStream(0)
  const seen = watch(
    combineLatest(
      ...range(1000).map(index =>
        pipe(
          root,
          map(n => n + index),
        ),
      ),
    ),
  )
  publish(root, 1)
  expect(seen).toEqual([range(1000), range(1000).map(increment)])
})

test('1,000,000 subscribers on one stream', () => {
  const source = stream()
  let calls = 0
  const count = () => calls++
  const stops = range(1e6).map(() => subscribe(source, count))
  publish(source)
  stops.forEach(stop => stop())
  publish(source)
  expect(calls).toBe(1e6)
})

const loops = [
  ['a stream', source => source],
  [
    'combineLatest',
    source =>
      pipe(
        combineLatest(source),
        map(([n]) => n),
      ),
  ],
  ['derive', source => derive([source], n => n)],
  [
    'withLatestFrom',
    source =>
      pipe(
        source,
        withLatestFrom(statefulStream(0)),
        map(([n]) => n),
      ),
  ],
]

test.each(loops)('feedback through %s goes 100,000 rounds', (_, through) => {
  const count = statefulStream(0)
  connect(
    pipe(
      through(count),
      filter(n => n > 0 && n < 1e5),
      map(increment),
    ),
    count,
  )
  publish(count, 1)
  expect(getValue(count)).toBe(1e5)
})

test.each(loops)('feedback through %s that never settles throws, and others keep working', (_, through) => {
  const count = statefulStream(0)
  connect(
    pipe(
      through(count),
      filter(n => n > 0),
      map(increment),
    ),
    count,
  )
  const error = caught(() => publish(count, 1))
  expect(error).toBeInstanceOf(RangeError)
  expect(error.message).toMatch('feedback did not settle')
  expect(getValue(count)).toBeGreaterThanOrEqual(1e6)
  expectWorkingKernel()
})

test('feedback that doubles each round throws one error', () => {
  const source = stream()
  connect(merge(source, source), source)
  expect(caught(() => publish(source))).toBeInstanceOf(RangeError)
})

test('feedback behind the values of a batch is counted too', () => {
  const source = stream()
  connect(source, source)
  expect(caught(() => batch(() => [publish(source), publish(source)]))).toBeInstanceOf(RangeError)
})

test('an operator that waits to settle for ever throws', () => {
  const restless = (done, scope) => {
    const again = () => scope.whenSettled(again)
    again()
    return done
  }
  expect(() => subscribe(pipe(stream(), restless), noop)).toThrow('feedback did not settle')
})

test.each([...layerKinds, ['map', below => pipe(below, map(increment))]])(
  'a graph of %s too deep for the stack throws, and leaves its source working',
  (_, layer) => {
    const root = statefulStream(0)
    expect(() => subscribe(stack(50_000, layer, root), noop)).toThrow(/call stack/)
    const seen = watch(root)
    publish(root, 1)
    expect(seen).toEqual([0, 1])
    expectWorkingKernel()
  },
)

test('a publish that finds the stack full, at whatever point, jams no join', () => {
  const source = statefulStream(0)
  const graphs = range(300).map(() => [statefulStream(0), statefulStream(0)])
  for (const pair of [[source, source], ...graphs])
    watch(combineLatest(...pair.map(input => derive([input, pair[0]], add))))
  const seen = watch(combineLatest(source, derive([source], increment)))
  const descend = () => {
    try {
      descend()
    } catch {
      // The bottom is reached. Each frame on the way back has a little more room.
    }
    if (graphs.length) publish(graphs.at(-1)[0], graphs.length--)
  }
  descend()
  publish(source, 1)
  expect(seen.at(-1)).toEqual([1, 2])
  expectWorkingKernel()
})

test('a chain of connections too deep for the stack throws, and jams none of them', () => {
  const streams = range(50_000).map(() => stream())
  const stops = streams.slice(1).map((target, index) => connect(streams[index], target))
  expect(() => publish(streams[0], 1)).toThrow(/call stack/)
  stops.forEach(stop => stop())
  let heard = 0
  for (const source of streams)
    publish(
      source,
      subscribe(source, () => heard++),
    )
  expect(heard).toBe(streams.length)
})
