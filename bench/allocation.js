import { PerformanceObserver } from 'node:perf_hooks'
import { setTimeout as pause } from 'node:timers/promises'
import {
  combineLatest,
  derive,
  filter,
  map,
  merge,
  pipe,
  publish,
  scan,
  statefulStream,
  subscribe,
} from 'brooklet'

const PUBLISHES = 100_000

const graphs = {
  map: source =>
    pipe(
      source,
      map(n => n + 1),
    ),
  filter: source =>
    pipe(
      source,
      filter(n => n % 2),
    ),
  scan: source =>
    pipe(
      source,
      scan((a, b) => a ^ b, 0),
    ),
  merge: source => merge(source, source),
  derive: source =>
    derive([source, derive([source], n => -n), derive([source], n => n + 1)], (a, b, c) => a + b + c),
  // It makes a tuple each time, which shows that the method can see an allocation.
  combineLatest: source => combineLatest(source, source),
}

/** The bytes by which the heap grows per publish, over a run that no collection interrupts. */
export async function measureAllocation() {
  let collections = 0
  const observer = new PerformanceObserver(list => (collections += list.getEntries().length))
  observer.observe({ entryTypes: ['gc'] })
  const bytes = {}
  for (const [name, build] of Object.entries(graphs)) {
    const source = statefulStream(0)
    subscribe(build(source), () => {})
    const growths = []
    for (let attempt = 0; attempt < 20; attempt++) {
      globalThis.gc()
      await pause(10)
      const [collectionsBefore, before] = [collections, process.memoryUsage().heapUsed]
      for (let n = 0; n < PUBLISHES; n++) publish(source, n)
      const growth = process.memoryUsage().heapUsed - before
      await pause(10)
      if (collections === collectionsBefore) growths.push(growth)
    }
    if (!growths.length) throw new Error(`Every run of ${name} was interrupted by a collection`)
    bytes[name] = Math.round(growths.at(-1) / PUBLISHES)
  }
  observer.disconnect()
  return bytes
}
