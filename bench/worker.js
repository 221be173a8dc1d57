// Runs one library, in a process of its own, and does one measurement for each message.
import { setTimeout as pause } from 'node:timers/promises'
import { callbackSets } from './callbacks.js'
import { range } from './workloads.js'

const [suite, libraryName, ...names] = process.argv.slice(2)
const { workloads } = await import(`${suite}/workloads.js`)
const { default: library } = await import(`${suite}/libraries/${libraryName}.js`)
const wiringOf = (library, name) => library[workloads[name].wiring ?? name]
const supported = names.filter(name => wiringOf(library, name))

async function time(name, callbacks) {
  let [ms, runs, result] = [0, 0, undefined]
  // A shorter sample would mostly measure caches that the other processes have emptied.
  for (; ms < 15; runs++) {
    const run = await workloads[name].prepare(wiringOf(library, name), callbacks)
    const start = performance.now()
    result = run()
    ms += performance.now() - start
    // Some libraries stop their streams on timers. That work is left out of their time.
    await pause(1)
  }
  return { ns: (ms * 1e6) / (runs * workloads[name].units), result }
}

function bytesEach(make) {
  const kept = range(50_000).fill(undefined)
  globalThis.gc()
  const before = process.memoryUsage().heapUsed
  for (let index = 0; index < kept.length; index++) kept[index] = make()
  globalThis.gc()
  return Math.round((process.memoryUsage().heapUsed - before) / kept.length)
}

function heap() {
  if (library.cache) {
    const cache = library.cache()
    let id = 0
    return { entry: bytesEach(() => void cache.set(id++, true)) }
  }
  if (!library.heap) return {}
  const { state, watch, derive } = library.heap
  const { increment } = callbackSets[0]
  const pairBytes = bytesEach(() => [undefined, undefined].slice())
  const watched = make => {
    const bytes = bytesEach(() => {
      const source = make()
      return [source, watch(source, increment)]
    })
    return bytes - pairBytes
  }
  const [stream, withSubscriber] = [bytesEach(state), watched(state)]
  const derived = derive && watched(() => derive(state(), increment)) - withSubscriber
  return { stream, subscription: withSubscriber - stream, withSubscriber, derived }
}

for (const callbacks of callbackSets) for (const name of supported) await time(name, callbacks)

process.on('message', async name =>
  process.send(name === 'heap' ? heap() : await time(name, callbackSets[0])),
)
process.send(supported)
