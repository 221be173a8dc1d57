// Calls, patches and stored data, which wait for promises and so are timed here and not in a suite.
import { setImmediate as nextTask } from 'node:timers/promises'
import { MutationObserver, QueryClient } from '@tanstack/query-core'
import { persistQueryClientSave } from '@tanstack/query-persist-client-core'
import { outbox, persistQueries } from 'brooklet/offline'
import { mutation, patch, prime, query } from 'brooklet/query'
import { number, report, table, times } from './report.js'
import { range } from './workloads.js'

const ROUNDS = 7
const rowOf = id => ({ id, title: `Row number ${id}`, isDone: false })

function countingStorage() {
  const items = new Map()
  const storage = {
    written: 0,
    getItem: key => items.get(key),
    setItem: (key, text) => items.set(key, text, (storage.written += text.length)),
    removeItem: key => items.delete(key),
  }
  return storage
}

function filledQuery(count) {
  const item = query(async id => rowOf(id))
  for (const id of range(count)) prime(item(id), rowOf(id))
  return item
}

function filledClient(count) {
  const client = new QueryClient()
  for (const id of range(count)) client.setQueryData(['item', id], rowOf(id))
  return client
}

/** Each takes a size, and returns the function that is measured, which returns the characters that it has written. */
export const offlineCases = {
  'draining calls that change one entry': [
    100,
    size => async () => {
      const [storage, item] = [countingStorage(), filledQuery(1)]
      const edit = mutation(async () => {}, {
        optimistic: (title, change) => change(item(0), row => ({ ...row, title })),
      })
      const stop = outbox({ edit }, 'key', { storage })
      await Promise.all(range(size).map(count => edit(`Title ${count}`)))
      stop()
      return storage.written
    },
  ],
  'storing and restoring entries': [
    1000,
    size => async () => {
      const storage = countingStorage()
      for (const item of [filledQuery(size), filledQuery(0)])
        persistQueries({ item }, 'key', { storage, limit: size })()
      return storage.written
    },
  ],
}

async function bestOf(run) {
  let [ms, result] = [Infinity, undefined]
  for (let round = 0; round < ROUNDS; round++) {
    await nextTask()
    const start = performance.now()
    result = await run()
    ms = Math.min(ms, performance.now() - start)
  }
  return [ms, result]
}

async function reportChanges() {
  const [item, client, ids] = [
    filledQuery(10_000),
    filledClient(10_000),
    range(5000).map(n => (n * 7919) % 10_000),
  ]
  const toggle = row => ({ ...row, isDone: !row.isDone })
  const edit = mutation(async () => {}, { optimistic: (id, change) => change(item(id), toggle) })
  const observer = new MutationObserver(client, {
    mutationFn: async () => {},
    async onMutate(id) {
      await client.cancelQueries({ queryKey: ['item', id] })
      const before = client.getQueryData(['item', id])
      client.setQueryData(['item', id], toggle)
      return before
    },
    onError: (_error, id, before) => client.setQueryData(['item', id], before),
    onSettled: (_data, _error, id) => client.invalidateQueries({ queryKey: ['item', id] }),
  })
  const rows = []
  for (const [title, count, ...actions] of [
    ['a call that changes one of 10,000 entries', 10, edit, id => observer.mutate(id)],
    [
      'a patch of one of them',
      5000,
      id => patch(item(id), toggle),
      id => client.setQueryData(['item', id], toggle),
    ],
  ]) {
    const ns = []
    for (const act of actions) {
      const [ms] = await bestOf(async () => {
        for (const id of ids.slice(0, count)) await act(id)
      })
      ns.push(Number(((ms * 1e6) / count).toPrecision(3)))
    }
    rows.push([title, ...ns.map(number), times(ns[1] / ns[0])])
  }
  client.clear()
  report('changes', table(['Workload (ns per call)', 'brooklet', 'tanstack', 'ratio'], rows))
}

/** Ten queries of 100 entries each. brooklet writes as it stops, so that nobody has to wait a second. */
async function reportSaving() {
  const storage = countingStorage()
  const queries = Object.fromEntries(range(10).map(name => [name, filledQuery(100)]))
  const client = filledClient(1000)
  const persister = { persistClient: data => storage.setItem('client', JSON.stringify(data)) }
  persistQueries(queries, 'key', { storage })()
  const saves = {
    brooklet() {
      const fresh = Object.fromEntries(range(10).map(name => [name, filledQuery(0)]))
      const stop = persistQueries(fresh, 'key', { storage })
      return () => stop(prime(fresh[0](0), { ...rowOf(0), title: String(Math.random()) }))
    },
    tanstack: () => () => (
      client.setQueryData(['item', 0], rowOf(1)),
      persistQueryClientSave({ queryClient: client, persister })
    ),
  }
  const rows = []
  for (const [name, prepare] of Object.entries(saves)) {
    const prepared = range(ROUNDS).map(prepare)
    const [ms, written] = await bestOf(async () => {
      storage.written = 0
      await prepared.pop()()
      return storage.written
    })
    rows.push([name, ms.toFixed(2), number(written)])
  }
  client.clear()
  report('saving', table(['Saving after one change, of 1,000 entries', 'ms', 'characters written'], rows))
}

export async function reportOffline() {
  await reportChanges()
  await reportSaving()
  const rows = []
  for (const [title, [size, prepare]] of Object.entries(offlineCases))
    for (const each of [size, size * 10]) {
      const [ms, written] = await bestOf(prepare(each))
      rows.push([title, number(each), ms.toFixed(1), number(written)])
    }
  report('offline', table(['Offline', 'size', 'ms', 'characters written'], rows))
}
