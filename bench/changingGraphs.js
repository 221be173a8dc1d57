// Scaling cases in which a large graph stands around a small change. Each does `size` small things.
import {
  batch,
  combineLatest,
  complete,
  connect,
  derive,
  filter,
  focus,
  fromIterable,
  getValue,
  groupBy,
  imitate,
  imitator,
  map,
  merge,
  mergeMap,
  of,
  pipe,
  publish,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  subscribe,
  switchMap,
  withLatestFrom,
} from 'brooklet'
import { range } from './workloads.js'

const noop = () => {}
const copy = source => derive([source], n => n)
const cellsOf = size => range(size).map(() => statefulStream(0))
const totalOf = cells => derive(cells, (...all) => all.length + all[0])
const inCallback = action => subscribe(of(0), action)

function treeOf(level) {
  if (level.length === 1) return level[0]
  return treeOf(
    range(Math.ceil(level.length / 2)).map(at =>
      derive(level.slice(at * 2, at * 2 + 2), (a, b = 0) => a + b),
    ),
  )
}

const rowsOverTotal = subscribeAll => size => {
  const cells = cellsOf(size)
  const total = totalOf(cells)
  subscribeAll(
    range(size).map(() => copy(total)),
    cells,
    total,
  )
}
const subscribeEach = rows => rows.forEach(row => subscribe(row, noop))

const writingLeaves = within => size => {
  const leaves = cellsOf(size)
  const root = treeOf(leaves)
  subscribe(root, noop)
  within(() => leaves.forEach(leaf => getValue(root, publish(leaf, 1))))
}

export const changingGraphs = {
  'rows that switch to a deeper input': [
    150,
    size => {
      const [source, modes] = [statefulStream(0), cellsOf(size)]
      const rows = modes.map(mode =>
        pipe(
          mode,
          switchMap(isDeep => (isDeep ? copy(copy(source)) : source)),
        ),
      )
      const fed = statefulStreamFromEmitter(merge(...rows), 0)
      subscribeEach([copy(fed), copy(fed)])
      for (const mode of modes) publish(mode, 1)
    },
  ],
  'rows over a total, subscribed in a callback': [
    300,
    rowsOverTotal(rows => inCallback(() => subscribeEach(rows))),
  ],
  'the same, through mergeMap': [
    300,
    rowsOverTotal(rows =>
      subscribe(
        pipe(
          fromIterable(rows),
          mergeMap(row => row),
        ),
        noop,
      ),
    ),
  ],
  'the same, in a batch that wrote each cell': [
    300,
    rowsOverTotal((rows, cells, total) => {
      subscribe(total, noop)
      batch(() => {
        for (const cell of cells) publish(cell, 1)
        subscribeEach([...rows, ...rows.map(row => combineLatest(row))])
      })
    }),
  ],
  'the same, with another write before each row': [
    300,
    rowsOverTotal((rows, cells, total) => {
      const other = statefulStream(0)
      subscribe(total, noop)
      batch(() => {
        for (const cell of cells) publish(cell, 1)
        for (const row of rows) {
          publish(other, row)
          subscribe(row, noop)
        }
      })
    }),
  ],
  'reading a total after other publishes': [
    300,
    size => {
      const [total, other] = [totalOf(cellsOf(size)), statefulStream(0)]
      const readEach = () => range(size).forEach(n => getValue(total, publish(other, n)))
      subscribe(total, noop)
      readEach()
      inCallback(readEach)
    },
  ],
  'writing each leaf, and reading the root': [500, writingLeaves(action => action())],
  'the same, in a callback': [500, writingLeaves(inCallback)],
  'the same, in a batch': [500, writingLeaves(batch)],
  'joins that leave one join, beside an imitator': [
    300,
    size => {
      const [proxy, shared] = [imitator(), combineLatest(statefulStream(0))]
      imitate(proxy, stream())
      const stops = [proxy, ...range(size).map(() => combineLatest(shared))].map(each =>
        subscribe(each, noop),
      )
      for (const stop of stops.reverse()) stop()
    },
  ],
  'publishes that stop in front of many rows': [
    300,
    size => {
      const state = statefulStream({ rows: range(size), count: 0 })
      const [rows, count] = [focus(state, 'rows'), focus(state, 'count')]
      const quiet = statefulStreamFromEmitter(pipe(count, filter(noop)), 0)
      subscribeEach(range(size).flatMap(at => [derive(get => get(rows)[at]), combineLatest(quiet)]))
      for (const n of range(size)) publish(count, n)
    },
  ],
  'the same, where each row reads its own state first': [
    300,
    size => {
      const state = statefulStream({ selected: 0, count: 0 })
      const selected = focus(state, 'selected')
      subscribeEach(cellsOf(size).map(row => derive(get => get(row) === get(selected))))
      for (const count of range(size)) publish(state, { selected: 0, count })
    },
  ],
  'rows that are subscribed after their total': [
    300,
    size => {
      const rows = cellsOf(size).map(copy)
      subscribeEach([totalOf(rows), ...rows])
    },
  ],
  'values for one group each, with a sample below': [
    300,
    size => {
      const [keys, state] = [stream(), statefulStream(0)]
      const regrouped = pipe(
        keys,
        groupBy(key => key),
        mergeMap(([, group]) => group),
      )
      subscribeEach([pipe(regrouped, withLatestFrom(state)), combineLatest(keys)])
      for (const key of [...range(size), ...range(size)]) publish(keys, key)
    },
  ],
  'samples of one state, each in a callback': [
    300,
    size => {
      const [state, clicks] = [statefulStream(0), range(size).map(() => stream())]
      connect(pipe(merge(...clicks), filter(noop)), state)
      subscribeEach(clicks.flatMap(click => [combineLatest(click), pipe(click, withLatestFrom(state))]))
      inCallback(() => clicks.forEach(click => publish(click)))
    },
  ],
  'joins that wait for samples wired later': [
    300,
    size => {
      const [source, cells] = [stream(), cellsOf(size)]
      subscribeEach(cells.map(cell => combineLatest(source, cell)))
      for (const cell of cells)
        connect(
          pipe(
            source,
            withLatestFrom(source),
            map(([n]) => n),
          ),
          cell,
        )
      publish(source, 1)
    },
  ],
  'joins below a merge of samples wired later': [
    300,
    size => {
      const [source, fed] = [statefulStream(0), statefulStream(0)]
      const samples = range(size).map(() => pipe(source, withLatestFrom(source)))
      subscribeEach(range(size).map(() => combineLatest(source, fed)))
      connect(pipe(merge(...samples), filter(noop)), fed)
      publish(source, 1)
    },
  ],
  'samples that wait for one stream, while another has a backlog': [
    300,
    size => {
      const [state, jobs] = [statefulStream(0), stream()]
      subscribe(state, n => n && publish(jobs, 'first'))
      subscribe(jobs, job => job === 'first' && range(size).forEach(n => publish(jobs, n)))
      subscribeEach([pipe(jobs, withLatestFrom(pipe(state, map(String))))])
      publish(state, 1)
    },
  ],
  'samples that each wait for their place in a backlog': [
    300,
    size => {
      const [state, clicks] = [statefulStream(0), stream()]
      const writeAndClick = n => [state, clicks].forEach(target => publish(target, n))
      subscribe(state, n => n === 'first' && range(size).forEach(writeAndClick))
      subscribeEach([pipe(clicks, withLatestFrom(copy(state)))])
      publish(state, 'first')
    },
  ],
  'a sample that waits inside nested backlogs': [
    30,
    size => {
      const [state, ...levels] = cellsOf(size)
      const clicks = stream()
      const enter = at => publish(levels[at] ?? clicks, 'enter')
      subscribe(state, n => n && enter(0))
      levels.forEach((level, at) =>
        subscribe(level, value => {
          if (value !== 'enter') return
          publish(level, 'before')
          enter(at + 1)
          publish(level, 'after')
        }),
      )
      subscribeEach([pipe(clicks, withLatestFrom(pipe(state, map(String))))])
      publish(state, 1)
    },
  ],
  'cells that complete below a total': [
    300,
    size => {
      const cells = cellsOf(size)
      subscribeEach([totalOf(cells)])
      for (const cell of cells) complete(cell)
    },
  ],
  'two-way bindings to one state': [
    100,
    size => {
      const state = statefulStream(0)
      for (const cell of cellsOf(size)) {
        connect(copy(state), cell)
        connect(
          pipe(
            copy(cell),
            filter(n => n !== getValue(state)),
          ),
          state,
        )
      }
      for (const n of [1, 2]) publish(state, n)
    },
  ],
}
