import { fork } from 'node:child_process'

export const libraries = [
  'brooklet',
  'urx',
  'rxjs',
  'xstream',
  'wonka',
  'most',
  'alien-signals',
  'preact',
  'zustand',
  'loop',
]

async function start(suite, library, names) {
  const child = fork(new URL('worker.js', import.meta.url), [suite, library, ...names], {
    execArgv: ['--expose-gc'],
    env: { ...process.env, NODE_ENV: 'production' },
  })
  let waiting
  child.on('message', message => waiting.resolve(message))
  child.on('exit', () => waiting.reject(new Error(`The process of ${library} ended early`)))
  const reply = () => new Promise((resolve, reject) => (waiting = { resolve, reject }))
  const ask = message => {
    child.send(message)
    return reply()
  }
  return { library, supported: await reply(), ask, stop: () => child.kill() }
}

/**
 * Returns the best ns of each library on each workload, and each library's heap figures. A suite is a
 * folder with `workloads.js` and `libraries`.
 */
export async function measureSpeed(suite, libraries, rounds, names) {
  const workers = []
  try {
    for (const library of libraries) workers.push(await start(suite, library, names))
    const samples = {}
    for (let round = 0; round < rounds; round++) {
      for (const name of names) {
        const results = {}
        // One at a time, and in turn, so that a slow spell of the machine hits every library alike.
        for (const { library, ask } of workers.filter(({ supported }) => supported.includes(name))) {
          const { ns, result } = await ask(name)
          ;((samples[name] ??= {})[library] ??= []).push(ns)
          results[library] = result
        }
        if (new Set(Object.values(results)).size > 1)
          throw new Error(`The results of ${name} differ: ${JSON.stringify(results)}`)
      }
    }
    const heap = {}
    for (const { library, ask } of workers) heap[library] = await ask('heap')
    const mapValues = (record, change) =>
      Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]))
    return {
      speed: mapValues(samples, row => mapValues(row, values => Number(Math.min(...values).toPrecision(3)))),
      heap,
    }
  } finally {
    for (const { stop } of workers) stop()
  }
}
