// A model server holds a list for each key. It takes requests, and answers them, in any order.
import fc from 'fast-check'
import { getValue, subscribe } from 'brooklet'
import { invalidate, optimistic, prime, query } from 'brooklet/query'
import { flushPromises, noop } from '../support/helpers'
import { index, list, seeded } from './graphs'
import { advanceRequest } from './requests'
import { checkInvariants } from './invariants'

const KEYS = [0, 1]
const types = [
  'change',
  'change',
  'step',
  'step',
  'step',
  'step',
  'refuse',
  'invalidate',
  'prime',
  'toggle',
  'wait',
]

async function play(steps) {
  const lists = KEYS.map(() => [])
  /** Each is first handled by the server, and later answered. */
  const requests = []
  const send = handle => new Promise((resolve, reject) => requests.push({ handle, resolve, reject }))
  const item = query(key => send(() => [...lists[key]]), { freshFor: 50, keepFor: Infinity })
  /** Changes that have been made, and have not failed. */
  const standing = KEYS.map(() => new Set())
  const [stops, faults] = [[], []]
  let [changes, pending] = [0, 0]

  const check = key => () => {
    const { value } = getValue(item(key))
    if (value && new Set(value).size < value.length) faults.push(`twice: ${value}`)
    if (value && [...standing[key]].some(change => !value.includes(change))) faults.push(`blinked: ${value}`)
  }
  const advance = (at, isRefused) => advanceRequest(requests, at, isRefused)
  const actions = {
    change(key) {
      const change = ++changes
      const saving = send(() => lists[key].push(change))
      saving.catch(() => standing[key].delete(change))
      standing[key].add(change)
      pending++
      optimistic(item(key), old => [...old, change], saving)
        .catch(noop)
        .then(() => pending--)
    },
    step: (_, at) => requests.length && advance(at, false),
    refuse: (_, at) => requests.length && advance(at, true),
    invalidate: (key, at) => void invalidate(at % 2 ? item : item(key)),
    // With work under way, the server's list would be out of date by the time that it took effect.
    prime: key => pending || prime(item(key), [...lists[key]]),
    toggle: key => (stops[key] = stops[key] ? stops[key]() : subscribe(item(key), check(key))),
    wait: () => jest.advanceTimersByTime(30),
  }

  for (const [type, key, at] of steps) {
    actions[type](key, at)
    await flushPromises()
    for (const key of KEYS) check(key)()
    checkInvariants(KEYS.map(item))
  }
  for (const key of KEYS) subscribe(item(key), check(key))
  const drain = async () => {
    while (requests.length) await flushPromises(advance(0, false))
  }
  await drain()
  await Promise.all([invalidate(item, key => getValue(item(key)).status === 'failed'), drain()])
  expect([faults, KEYS.map(key => getValue(item(key)))]).toEqual([
    [],
    lists.map(value => ({ status: 'ready', value })),
  ])
}

test('no change blinks or shows twice, and when all is quiet the cache equals the server', () =>
  fc.assert(
    fc.asyncProperty(list(fc.tuple(fc.constantFrom(...types), fc.nat(1), index), 40), play),
    seeded(300),
  ))
