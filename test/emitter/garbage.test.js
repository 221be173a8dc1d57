import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import {
  batch,
  combineLatest,
  connect,
  debounceTime,
  derive,
  fromPromise,
  keyed,
  map,
  merge,
  pipe,
  publish,
  scan,
  statefulStream,
  stream,
  subscribe,
  withLatestFrom,
} from 'brooklet'
import { label, trace } from 'brooklet/inspect'
import { prime, query } from 'brooklet/query'
import { noop } from '../support/helpers'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

/** Runs `use` with an object that nothing else holds, and tells whether it outlives a collection. */
async function survives(use) {
  const weak = new WeakRef({})
  const kept = use(weak.deref())
  jest.useRealTimers()
  for (let round = 0; round < 3; round++) {
    await new Promise(resolve => setTimeout(resolve))
    collectGarbage()
  }
  jest.useFakeTimers()
  return [kept, !!weak.deref()][1]
}

const graphs = [
  [
    'a pipe',
    (source, held) =>
      pipe(
        source,
        map(() => held),
      ),
  ],
  [
    'a scan',
    (source, held) =>
      pipe(
        source,
        scan(result => result, held),
      ),
  ],
  [
    'a timer',
    (source, held) =>
      pipe(
        source,
        map(() => held),
        debounceTime(1e6),
      ),
  ],
  ['a merge', (source, held) => merge(source, statefulStream(held))],
  ['a combineLatest', (source, held) => combineLatest(source, statefulStream(held))],
  ['a withLatestFrom', (source, held) => pipe(source, withLatestFrom(statefulStream(held)))],
  ['a derived value that chooses', (source, held) => derive(get => [get(source), held])],
  ['a derived value', (source, held) => derive([derive([source], () => held)], value => [value])],
]

describe.each(graphs)('%s on a source that lives on', (_, build) => {
  const source = statefulStream(0)

  test('is freed after unsubscribing, though the unsubscribe function is kept', async () => {
    const use = held => {
      const stop = subscribe(build(source, held), noop)
      batch(() => publish(source, 1))
      stop()
      return stop
    }
    expect(await survives(use)).toBe(false)
  })

  test('is kept while subscribed', async () => {
    expect(await survives(held => void subscribe(build(source, held), noop))).toBe(true)
  })
})

test('a stream does not keep what was published', async () => {
  const source = stream()
  subscribe(source, noop)
  expect(await survives(held => batch(() => publish(source, held)))).toBe(false)
})

test('a stream does not keep an emitter that was disconnected from it', async () => {
  const target = stream()
  expect(await survives(held => connect(statefulStream(held), target)())).toBe(false)
})

test('a derived value that was only read is freed', async () => {
  const source = statefulStream(0)
  expect(await survives(held => void derive([source], () => held))).toBe(false)
})

test('a pending promise keeps nothing of a subscriber who has left', async () => {
  const pending = new Promise(noop)
  const heapAfter = count => {
    for (let left = count; left > 0; left--) subscribe(fromPromise(pending), noop)()
    collectGarbage()
    return process.memoryUsage().heapUsed
  }
  const before = heapAfter(1000)
  expect(heapAfter(50_000) - before).toBeLessThan(50_000 * 20)
})

test('a trace keeps neither its emitters nor their values alive', async () => {
  let stop
  const use = held => {
    const { state } = label({ state: statefulStream(held) })
    stop = trace({ state }, noop)
    publish(state, held)
  }
  expect(await survives(use)).toBe(false)
  stop()
})

test('a row whose item is gone is freed', async () => {
  expect(
    await survives(held => {
      const list = statefulStream([])
      const rows = keyed(list, ({ id }) => id)
      subscribe(rows.ids, noop)
      publish(list, [{ id: 1, held }])
      subscribe(rows.row(1), noop)()
      publish(list, [])
      return rows
    }),
  ).toBe(false)
})

test("no timer keeps a query's cache", async () => {
  expect(await survives(held => void prime(query(noop)(1), held))).toBe(false)
})
