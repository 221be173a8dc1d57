// The work of an application: components, lists, a cache and stored data. The form is that of ../workloads.js.
import { range } from '../workloads.js'
import { flushSync, rows } from './page.js'

const ROWS = 2000
const [CYCLES, CHANGES] = [10, 25]

/** Mounts the rows, and times some changes with their renders. */
function changing(useRow, change) {
  const { tally, mount } = rows(ROWS, useRow)
  mount()
  // Or else the collector would move the new rows while they are timed.
  globalThis.gc?.()
  return () => {
    tally.sum = 0
    for (let n = 1; n <= CHANGES; n++) flushSync(() => change(n))
    return tally.sum
  }
}

/** Rows of mixed fields, about 1 MB of JSON. */
const documents = () =>
  range(7000).map(id => ({
    id,
    title: `Document number ${id}, with a title of some length`,
    isDone: id % 3 === 0,
    tags: ['draft', 'shared'],
    size: { width: id / 4, height: 300 },
  }))

const LIST = 10_000

/** Watches each row of a long list, and times some changes. */
function onList(title, count, change) {
  return {
    title,
    unit: 'change',
    units: count,
    wiring: 'list',
    prepare(watchList) {
      let calls = 0
      const list = watchList(
        range(LIST).map(id => ({ id, done: false })),
        () => calls++,
      )
      return () => {
        calls = 0
        for (let n = 0; n < count; n++) change(list, n)
        return calls
      }
    },
  }
}

const caches = new Map()

/** Times one call for each of 5,000 entries, spread over a cache that is filled once. */
function onEntries(title, size, act) {
  const ids = range(5000).map(n => (n * 7919) % size)
  return {
    title,
    unit: 'call',
    units: ids.length,
    wiring: 'cache',
    prepare(makeCache) {
      if (!caches.has(size)) {
        caches.set(size, makeCache())
        for (const id of range(size)) caches.get(size).set(id, { id })
      }
      const cache = caches.get(size)
      return () => ids.reduce((sum, id) => sum + act(cache, id), 0)
    },
  }
}

const updating = (cache, id) => (cache.set(id, { id }), 1)

export const workloads = {
  mounting: {
    title: 'mount and unmount 2,000 rows, each on its own state',
    unit: 'row',
    units: ROWS * CYCLES,
    wiring: 'hooks',
    prepare({ state, useWhole }) {
      const states = range(ROWS).map(index => state(index))
      const { tally, mount, unmount } = rows(ROWS, index => useWhole(states[index]))
      return () => {
        for (let n = 0; n < CYCLES; n++) unmount(mount())
        return tally.sum
      }
    },
  },
  allRows: {
    title: 'one state changes, and all rows render',
    unit: 'row',
    units: ROWS * CHANGES,
    wiring: 'hooks',
    prepare({ state, useWhole, write }) {
      const count = state(0)
      return changing(
        () => useWhole(count),
        n => write(count, n),
      )
    },
  },
  selectors: {
    title: 'one state changes, and inline selectors pick one row',
    unit: 'row',
    units: ROWS * CHANGES,
    wiring: 'hooks',
    prepare({ state, useIsAt, write }) {
      const chosen = state(0)
      return changing(
        index => Number(useIsAt(chosen, index)),
        n => write(chosen, n),
      )
    },
  },
  rowWrite: onList('write to one of 10,000 watched rows', 4, (list, n) =>
    list.write(n * 100, { id: n * 100, done: true }),
  ),
  reordering: onList('add a row to them, reverse them, and remove it', 1, (list, n) => {
    list.change(rows => [...rows, { id: LIST + n }])
    list.change(rows => rows.toReversed())
    list.change(rows => rows.filter(({ id }) => id < LIST))
  }),
  lookup: onEntries('look up one of 10,000 cached entries', 10_000, (cache, id) => cache.read(id).id),
  updating: onEntries('update one of them', 10_000, updating),
  invalidating: onEntries('update and invalidate one of them', 10_000, (cache, id) => {
    updating(cache, id)
    cache.invalidate(id)
    return 1
  }),
  updatingMore: onEntries('update one of 100,000', 100_000, updating),
  saving: {
    title: 'save 1 MB of plain JSON',
    unit: 'save',
    units: 4,
    prepare(saverFor) {
      const items = new Map()
      const storage = { getItem: key => items.get(key), setItem: (key, text) => items.set(key, text) }
      const [value, saver] = [documents(), saverFor(storage)]
      return () => {
        for (let n = 0; n < 4; n++) saver.save([...value, n])
        saver.stop?.()
        return items.size
      }
    },
  },
}
