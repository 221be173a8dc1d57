// A few tabs make calls through reloads, changes of user and failing storage. The model server ignores repeated ids.
import fc from 'fast-check'
import { browser } from '../offline/tabs'
import { memory } from '../state/persist/storage'
import { index, list, pick, seeded } from './graphs'

const USERS = ['a', 'b']
const types =
  'call call call call answer answer answer lose drop refuse retry reload switch break wait tick'.split(' ')

async function play(isSlow, steps) {
  // The jitter of a retry's pause, which must be the same when a failure is replayed.
  let draws = steps.length
  jest.spyOn(Math, 'random').mockImplementation(() => (++draws * 0.618034) % 1)
  const items = memory()
  let [isFull, count] = [false, 0]
  const [applied, requests, faults, made, stored] = [[], [], [], new Map(), new Set()]
  const use = (name, given) => {
    if (name === 'setItem' && isFull) throw new Error('full')
    const result = items[name](...given)
    // A call counts as stored once it and the head of its journal both are.
    for (const [key, text] of items.items)
      if (text.includes('"order"') && items.items.has(key.replace(/\.\d+$/, '')))
        stored.add(JSON.parse(text.split('\n')[0]).id)
    return result
  }
  const later = (name, given, tab) =>
    new Promise(resolve => setTimeout(resolve, 1)).then(() =>
      tab.isClosed ? new Promise(() => {}) : use(name, given),
    )
  const open = browser(isSlow ? later : use)

  const openTab = (at, name) =>
    open(at, (tab, storage) => {
      const user = tab.statefulStream(name)
      const rows = tab.query(() => tab.of([`${tab.getValue(user)}:`]))
      const send = (input, { id, signal }) =>
        new Promise((resolve, reject) => {
          if (tab.isClosed) return
          if (input.user !== tab.getValue(user)) faults.push(`${id} is sent for another user`)
          if (requests.some(each => each.id === id && !each.signal.aborted && !each.tab.isClosed))
            faults.push(`${id} is sent twice at once`)
          requests.push({ id, input, signal, tab, resolve, reject })
        })
      const add = tab.mutation(send, {
        optimistic: (input, change) => change(rows, old => [...old, `${input.user}:${input.count}`]),
      })
      const options = { storage, onError: error => error.message === 'full' || faults.push(error) }
      const box = tab.outbox({ add }, user, options)
      const cache = tab.persistQueries({ rows }, user, options)
      tab.subscribe(
        rows(),
        ({ value = [] }) =>
          value.every(row => row[0] === tab.getValue(user)) ||
          faults.push(`shown to the next user: ${value}`),
      )
      return { user, add, box, stop: () => [box(), cache()] }
    })
  const tabs = [0, 1, 2].map(at => openTab(at, 'a'))

  const take = at => requests.splice(at % requests.length, 1)[0]
  const apply = ({ id, signal, tab }) =>
    signal.aborted || tab.isClosed || applied.includes(id) || applied.push(id)
  const actions = {
    call(tab) {
      const input = { user: tab.getValue(tab.user), count: ++count }
      made.set(tab.add(input).id, { ...input, tab })
    },
    answer: (_, at) => requests.length && [take(at)].map(request => request.resolve(apply(request))),
    lose: (_, at) =>
      requests.length && [take(at)].map(request => request.reject(new TypeError(apply(request)))),
    drop: (_, at) => requests.length && take(at).reject({ status: 503 }),
    refuse(_, at) {
      if (!requests.length) return
      const request = take(at)
      if (applied.includes(request.id)) return request.resolve()
      // A refused call leaves the order, for good.
      made.get(request.id).wasRefused = true
      request.reject({ status: 400 })
    },
    retry: (tab, at) => pick(tab.getValue(tab.box.failed), at)?.retry(),
    switch: (tab, at) => tab.publish(tab.user, pick(USERS, at)),
    break: (_, at) => (isFull = at % 3 === 0),
    reload(tab, at) {
      tab.close()
      tabs[tabs.indexOf(tab)] = openTab(tabs.indexOf(tab), pick(USERS, at))
    },
    wait() {},
    tick() {},
  }
  let wasFull = false
  for (const [type, which, at] of steps) {
    tabs[which].run(() => actions[type](tabs[which], at))
    wasFull ||= isFull
    await jest.advanceTimersByTimeAsync(type === 'wait' ? 2000 : type === 'tick' ? 5 : at % 3)
  }

  isFull = false
  const failed = new Set()
  for (const name of USERS) {
    for (const tab of tabs) tab.run(() => tab.publish(tab.user, name))
    for (let idle = 0; idle < 2; idle = requests.length ? 0 : idle + 1) {
      while (requests.length) actions.answer(undefined, 0)
      await jest.advanceTimersByTimeAsync(idle ? 31_000 : 100)
    }
    for (const tab of tabs) {
      expect(tab.getValue(tab.box.pending)).toEqual([])
      for (const { id } of tab.getValue(tab.box.failed)) failed.add(id)
    }
  }
  const lost = [...stored].filter(id => !applied.includes(id) && !failed.has(id))
  const inOrder = applied.map(id => made.get(id)).filter(call => !call.wasRefused)
  const overtaken = inOrder.filter((call, at) =>
    inOrder
      .slice(0, at)
      .some(each => each.tab === call.tab && each.user === call.user && each.count > call.count),
  )
  const crossed = [...items.items].filter(
    ([key, text]) =>
      text.includes(key[0] === 'a' ? '"b:' : '"a:') ||
      text.includes(`"user":"${key[0] === 'a' ? 'b' : 'a'}"`),
  )
  for (const tab of tabs) tab.close()
  jest.clearAllTimers()
  expect({ faults, lost, crossed, overtaken: wasFull ? [] : overtaken.map(call => call.count) }).toEqual({
    faults: [],
    lost: [],
    crossed: [],
    overtaken: [],
  })
}

test('each stored call is applied once or has failed, those of a tab keep their order, and none crosses keys', () =>
  fc.assert(
    fc.asyncProperty(fc.boolean(), list(fc.tuple(fc.constantFrom(...types), fc.nat(2), index), 40), play),
    seeded(120),
  ))
