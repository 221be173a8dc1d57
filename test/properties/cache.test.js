// All of the cache's functions at once, against a model server that takes requests and answers them in any order.
// Each user has a list for each key. A paged query shows the same lists, two rows to a page.
import fc from 'fast-check'
import { batch, getValue, publish, stream, subscribe } from 'brooklet'
import * as cache from 'brooklet/query'
import { flushPromises, noop } from '../support/helpers'
import { index, list, pick, seeded } from './graphs'
import { advanceRequest } from './requests'
import { checkInvariants } from './invariants'

const KEYS = [0, 1]
const types = `call call whole work push push step step step step step step refuse discard invalidate prime
  toggle wait trigger more preload logOut inLoad inCleanup`.split(/\s+/)

async function play(steps) {
  let [user, rows, loads] = [0, 0, 0]
  const lists = {}
  const listOf = (key, owner = user) =>
    (lists[`${owner} ${key}`] ??= [`${owner}:a`, `${owner}:b`, `${owner}:c`])
  /** Each is first handled by the server, and later answered. */
  const requests = []
  const send = (handle, signal) =>
    new Promise((resolve, reject) => requests.push({ handle, resolve, reject, signal }))
  /** What the next load, or the abort of one, does besides. */
  const nested = {}
  const runNested = where => {
    const action = nested[where]
    nested[where] = undefined
    action?.()
  }
  const load = (read, { signal }) => {
    const owner = user
    loads++
    signal.addEventListener('abort', () => runNested('cleanup'))
    runNested('load')
    return send(() => read(owner))
  }
  const triggers = stream()
  const options = { freshFor: 50, keepFor: Infinity, refreshOn: triggers }
  const item = cache.query((key, context) => load(owner => [...listOf(key, owner)], context), options)
  const feed = cache.pagedQuery(
    (key, from, context) =>
      load(owner => ({ from, rows: listOf(key, owner).slice(from, from + 2) }), context),
    { ...options, first: 0, next: page => (page.rows.length < 2 ? null : page.from + 2) },
  )
  const entries = KEYS.flatMap(key => [item(key), feed(key)])
  const counts = []
  subscribe(cache.countLoads({ item, feed }), count => counts.push(count))

  /** The rows that each key must show: they were added or pushed, and have not failed. */
  let standing = KEYS.map(() => new Set())
  const [stops, faults, open] = [[], [], new Set()]
  /** Rows whose change may meet a first answer that has it already, which the docs name as a limit. */
  const mayRepeat = new Set()
  const adding = row => old => (mayRepeat.has(row) && old.includes(row) ? old : [...old, row])

  const check = key => () => {
    const { value } = getValue(item(key))
    const shown = [...(value ?? []), ...(getValue(feed(key)).value ?? []).flatMap(page => page.rows)]
    if (shown.some(row => !row.startsWith(`${user}:`))) faults.push(`another user's: ${shown}`)
    if (value && new Set(value).size < value.length) faults.push(`twice: ${value}`)
    if (value && [...standing[key]].some(row => !value.includes(row))) faults.push(`blinked: ${value}`)
  }
  const advance = (at, isRefused) => advanceRequest(requests, at, isRefused)
  const save = (key, row, owner = user) => {
    const mustShow = standing[key]
    const saving = send(() => listOf(key, owner).push(row))
    const request = Object.assign(requests.at(-1), { row })
    saving.catch(() => mustShow.delete(row)).finally(() => open.delete(request))
    open.add(request)
    return saving
  }
  const newRow = key => {
    const row = `${user}:${++rows}`
    if (!getValue(item(key)).value) mayRepeat.add(row)
    standing[key].add(row)
    return row
  }
  const add = cache.mutation(({ key, row, owner }) => save(key, row, owner), {
    optimistic({ key, row, isWhole }, change) {
      if (isWhole) change(item, (old, each) => (each === key ? adding(row)(old) : old))
      else change(item(key), adding(row))
      change(feed(key))
    },
  })
  const actions = {
    call: key => add({ key, row: newRow(key), owner: user }).catch(noop),
    whole: key => add({ key, row: newRow(key), owner: user, isWhole: true }).catch(noop),
    work(key) {
      const row = newRow(key)
      const saving = save(key, row)
      cache.optimistic(item(key), adding(row), saving).catch(noop)
      saving.then(() => cache.invalidate(feed(key)), noop)
    },
    push(key) {
      const row = newRow(key)
      mayRepeat.add(row)
      listOf(key).push(row)
      cache.patch(item(key), adding(row))
      cache.invalidate(feed(key))
    },
    step: (_, at) => requests.length && advance(at, false),
    refuse: (_, at) => requests.length && advance(at, true),
    discard(_, at) {
      const call = pick(getValue(add.pending), at)
      const request = requests.find(({ row }) => row && row === call?.input.row)
      if (!request || 'result' in request) return
      standing[call.input.key].delete(request.row)
      advance(requests.indexOf(request), true)
      call.discard()
    },
    invalidate: (key, at) => void cache.invalidate(pick([item, item(key), feed], at)),
    // With a save under way, the server's list would be out of date by the time that it took effect.
    prime: key => open.size || getValue(add.pending).length || cache.prime(item(key), [...listOf(key)]),
    toggle(key, at) {
      const place = key * 2 + (at % 2)
      stops[place] = stops[place] ? stops[place]() : subscribe(entries[place], check(key))
    },
    wait: () => jest.advanceTimersByTime(30),
    trigger: () => publish(triggers),
    more: key => void cache.loadMore(feed(key)),
    preload: (key, at) => void cache.preload(item(key), { allowStale: at % 2 === 0 }),
    logOut: () =>
      batch(() => {
        user++
        standing = KEYS.map(() => new Set())
        const cleanup = nested.cleanup
        nested.cleanup = undefined
        for (const each of [item, feed]) cache.forget(each)
        nested.cleanup = cleanup
      }),
    inLoad: (key, at) =>
      (nested.load = () => actions[pick(['prime', 'invalidate', 'logOut', 'more'], at)](key, at)),
    inCleanup: (key, at) =>
      (nested.cleanup = () => actions[pick(['prime', 'invalidate', 'logOut'], at)](key, at)),
  }

  for (const [type, key, at] of steps) {
    actions[type](key, at)
    await flushPromises()
    for (const key of KEYS) check(key)()
    checkInvariants(entries)
  }
  nested.load = nested.cleanup = undefined
  entries.forEach((entry, place) => subscribe(entry, check(place >> 1)))
  const drain = async () => {
    await flushPromises()
    while (requests.length) await flushPromises(advance(0, false))
  }
  await drain()
  for (const entry of entries) if (getValue(entry).status === 'failed') cache.invalidate(entry)
  await drain()

  const rowsOf = key => getValue(feed(key)).value.flatMap(page => page.rows)
  expect([faults, counts.at(-1), getValue(add.pending)]).toEqual([[], 0, []])
  expect(entries.map(entry => getValue(entry).status)).toEqual(entries.map(() => 'ready'))
  expect(KEYS.map(key => getValue(item(key)).value)).toEqual(KEYS.map(key => listOf(key)))
  expect(KEYS.map(rowsOf)).toEqual(
    KEYS.map(key => listOf(key).slice(0, getValue(feed(key)).value.length * 2)),
  )
  expect(loads).toBeLessThanOrEqual(4 * steps.length + 8)
}

test("no change blinks, shows twice or reaches the next user, and when all is quiet the cache is the server's", () =>
  fc.assert(
    fc.asyncProperty(list(fc.tuple(fc.constantFrom(...types), fc.nat(1), index), 50), play),
    seeded(400),
  ))
