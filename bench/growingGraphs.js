// Scaling cases in which the whole graph grows.
import {
  combineLatest,
  concatMap,
  connect,
  derive,
  map,
  of,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
  complete,
} from 'brooklet'
import { range } from './workloads.js'

const noop = () => {}

/** Chains running joins by connections, made in the given order, and publishes through them. */
const wiring = reorder => size => {
  const streams = range(size + 1).map(() => statefulStream(0))
  const joins = streams.map(source => derive([source], n => n))
  for (const join of joins) subscribe(join, noop)
  for (const index of reorder(range(size))) connect(joins[index], streams[index + 1])
  publish(streams[0], 1)
}

function layers(size) {
  const root = statefulStream(0)
  const stop = subscribe(
    range(size).reduce(below => derive([root, below], (a, b) => a + b), root),
    noop,
  )
  publish(root, 1)
  stop()
}

/** Each case builds, uses and leaves a graph of a given size. The number is the smaller size. */
export const growingGraphs = {
  subscribers: [
    50_000,
    size => {
      const source = stream()
      const stops = range(size).map(() => subscribe(source, noop))
      publish(source)
      for (const stop of stops) stop()
    },
  ],
  'a loop that reads a chosen rate': [
    100,
    size => {
      const choice = statefulStream(0)
      const rates = range(2).map(at => derive([choice], n => n + at))
      const stop = subscribe(
        derive(get => range(size).reduce(sum => sum + get(rates[get(choice) % 2]), 0)),
        noop,
      )
      for (const n of range(5)) publish(choice, n + 1)
      stop()
    },
  ],
  'wide layers with many readers, under a total': [
    100,
    size => {
      const root = statefulStream(0)
      const sumOf = nodes => derive(get => nodes.reduce((sum, node) => sum + get(node), 0))
      const nextLayer = below => below.map((_, at) => sumOf(range(10).map(step => below[(at + step) % size])))
      const stop = subscribe(
        sumOf(
          range(3).reduce(
            nextLayer,
            range(size).map(() => sumOf([root])),
          ),
        ),
        noop,
      )
      for (const n of range(3)) publish(root, n + 1)
      stop()
    },
  ],
  layers: [100, layers],
  'layers, built inside a callback': [100, size => subscribe(of(size), layers)],
  'join inputs': [
    100,
    size => {
      const root = statefulStream(0)
      const stop = subscribe(
        combineLatest(
          ...range(size).map(index =>
            pipe(
              root,
              map(n => n + index),
            ),
          ),
        ),
        noop,
      )
      publish(root, 1)
      stop()
    },
  ],
  'queued inners': [
    100_000,
    size => {
      const [source, slow] = [stream(), stream()]
      subscribe(
        pipe(
          source,
          concatMap(n => (n ? of(n) : slow)),
        ),
        noop,
      )
      for (let n = 0; n < size; n++) publish(source, n)
      complete(slow)
    },
  ],
  'connections, first to last': [1000, wiring(indexes => indexes)],
  'connections, last to first': [1000, wiring(indexes => indexes.reverse())],
  'connections, scattered': [1000, wiring(indexes => indexes.map(index => (index * 7919) % indexes.length))],
}
