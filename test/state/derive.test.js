import {
  batch,
  combineLatest,
  complete,
  connect,
  derive,
  getValue,
  hold,
  map,
  pipe,
  publish,
  reset,
  shallowEqual,
  statefulStream,
  stream,
  subscribe,
} from 'brooklet'
import { add, caught, counted, END, inCallback, nextTimerTurn, noop, range, watch } from '../support/helpers'

describe.each([
  ['listed inputs', derive],
  ['get', (inputs, project, same) => derive(get => project(...inputs.map(get)), same)],
])('with %s', (_, make) => {
  test('plain subscribers, connections and other derived values outlive a throw', () => {
    const [text, copy, heard] = [statefulStream('1'), statefulStream(0), []]
    const parsed = make([text], JSON.parse)
    subscribe(parsed, value => heard.push(value))
    subscribe(
      make([parsed], n => -n),
      { next: value => heard.push(value), complete: noop },
    )
    connect(parsed, copy)
    const ending = [watch(parsed), watch(pipe(parsed, map(String))), watch(combineLatest(parsed))]
    expect(caught(() => publish(text, '{')).name).toBe('SyntaxError')
    publish(text, '2')
    expect([heard, getValue(copy)]).toEqual([[1, -1, 2, -2], 2])
    expect(ending.map(([, end, ...rest]) => [end.error.name, rest])).toEqual(
      Array(3).fill(['SyntaxError', []]),
    )
  })

  test('the value from before a throw is sent again after it', () => {
    const [text, heard] = [statefulStream('1'), []]
    subscribe(make([text], JSON.parse), value => heard.push(value))
    caught(() => publish(text, '{'))
    publish(text, '1')
    expect(heard).toEqual([1, 1])
  })

  test('a value that reads itself is an error', () => {
    const n = statefulStream(1)
    const own = make([n], n => n + getValue(own))
    expect(() => getValue(own)).toThrow('derive: a value depends on itself')
    expect(() => subscribe(own, noop)).toThrow('derive: a value depends on itself')
  })

  test('a function that publishes lets no internal value out', () => {
    const [n, log, heard] = [statefulStream(1), stream(), []]
    const noisy = make([n], n => (publish(log, n), n * 2))
    subscribe(combineLatest(log), () => heard.push(getValue(noisy)))
    expect([getValue(noisy), heard]).toEqual([2, [2]])
    subscribe(log, () => heard.push(getValue(noisy)))
    publish(n, 2)
    expect(() => getValue(noisy)).toThrow('derive: a value depends on itself')
    expect(heard).toEqual([2, 4])
  })

  test('getValue inside the function reads without depending', () => {
    const [a, b] = [statefulStream(1), statefulStream(10)]
    const seen = watch(make([a], a => a + getValue(b)))
    publish(b, 20)
    publish(a, 2)
    expect(seen).toEqual([11, 22])
  })

  test('a tree is current after each write of a batch, and computes only the paths of the writes', () => {
    const leaves = range(64).map(() => statefulStream(0))
    const sum = jest.fn(add)
    const tree = level =>
      level.length > 1
        ? tree(range(level.length / 2).map(at => make(level.slice(at * 2, at * 2 + 2), sum)))
        : level[0]
    const root = tree(leaves)
    const seen = watch(root)
    sum.mockClear()
    const read = batch(() => leaves.map(leaf => getValue(root, publish(leaf, 1))))
    expect([read, seen, sum.mock.calls.length]).toEqual([range(64).map(n => n + 1), [0, 64], 64 * 6])
  })

  test('stays readable after a reset of its input, with no subscriber told', () => {
    const n = statefulStream(1)
    const top = make([make([n], n => n * 2)], n => n + 1)
    const seen = watch(top)
    reset(n)
    publish(n, 2)
    expect([getValue(top), seen]).toEqual([5, [3]])
  })

  test('takes a comparator, and completes with its inputs', () => {
    const n = statefulStream(1)
    const seen = watch(make([n], n => [n % 2], shallowEqual))
    for (const value of [3, 4]) publish(n, value)
    complete(n)
    expect(seen).toEqual([[1], [0], END])
  })
})

describe('derive(get => ...)', () => {
  test.each([
    ['directly', name => name],
    ['through listed inputs', name => derive([derive([name], String)], String)],
    ['through get', name => derive(get => get(name))],
  ])('does not compute what a branch not taken reads %s', (_, through) => {
    const user = statefulStream({ name: 'member' })
    const nameOf = jest.fn(user => user.name)
    const [name, hasUser] = [through(derive([user], nameOf)), derive([derive([user], Boolean)], Boolean)]
    const seen = [user, hasUser].map(test => watch(derive(get => (get(test) ? get(name) : 'guest'))))
    publish(user, null)
    inCallback(() => publish(user, { name: 'back' }))
    batch(() => publish(user, null))
    expect(seen).toEqual(Array(2).fill(['member', 'guest', 'back', 'guest']))
    expect(nameOf.mock.calls).toEqual([[{ name: 'member' }], [{ name: 'back' }]])
  })

  test('a sum over a changing list runs once per change, and ignores cells that have left', () => {
    const cells = range(3).map(n => statefulStream(n + 1))
    const list = statefulStream(cells)
    const total = jest.fn(get => get(list).map(get).reduce(add, 0))
    const seen = watch(derive(total))
    publish(list, cells.slice(1))
    publish(cells[0], 100)
    batch(() => [publish(cells[1], 10), publish(list, cells.slice(0, 2))])
    publish(cells[2], 1000)
    expect([seen, total.mock.calls.length]).toEqual([[6, 5, 110], 3])
  })

  test('joins below it see no glitch when it moves to a deeper input', () => {
    // n ─┬──────────────── chosen ─┬─ result
    //    ├─ join ─ join ═══ deep ┘ │
    //    └─────────────────────────┘
    const [n, deep] = [statefulStream(1), statefulStream(0)]
    const seen = watch(
      combineLatest(
        n,
        derive(get => (get(n) > 1 ? get(deep) : get(n) * 10)),
      ),
    )
    connect(
      pipe(
        combineLatest(combineLatest(n)),
        map(([[n]]) => n * 10),
      ),
      deep,
    )
    for (const value of [2, 3]) publish(n, value)
    expect(seen).toEqual([
      [1, 10],
      [2, 20],
      [3, 30],
    ])
  })

  test('watches only the branch that is taken', () => {
    const [isOn, runs] = [statefulStream(false), counted(({ next }) => next('live'))]
    const live = hold(runs.source, 'stale')
    const shown = derive(get => (get(isOn) ? get(live) : 'off'))
    const seen = watch(shown)
    batch(() => [publish(isOn, true), publish(isOn, false)])
    expect(runs.starts).toBe(0)
    for (const value of [true, false]) publish(isOn, value)
    nextTimerTurn()
    expect([seen, runs.starts, runs.stops]).toEqual([['off', 'live', 'off'], 1, 1])
  })

  test('a cycle on one branch is an error only while that is taken', () => {
    const isLooped = statefulStream(true)
    const a = derive(get => (get(isLooped) ? get(b) : 1))
    const b = derive(get => get(a) + 1)
    expect(() => getValue(a)).toThrow('derive: a value depends on itself')
    publish(isLooped, false)
    expect([getValue(a), getValue(b)]).toEqual([1, 2])
  })

  test('get refuses a stateless emitter, and any call after the run', () => {
    expect(() => getValue(derive(get => get(stream())))).toThrow('get: expected a stateful emitter')
    const kept = getValue(derive(get => get))
    expect(() => kept(statefulStream(1))).toThrow('derive: get was called after its function had returned')
  })
})

test('a subscriber who comes in a batch waits for an input that is newly chosen, and still being fed', () => {
  const [source, copy] = [statefulStream(0), statefulStream(0)]
  connect(source, copy)
  const pair = derive(get => (get(source) ? `${get(source)} ${get(copy)}` : 'none'))
  subscribe(pair, noop)
  const seen = []
  batch(() => {
    publish(source, 1)
    subscribe(pair, value => seen.push(value))
  })
  expect(seen).toEqual(['1 1'])
})

test('a value that is read between the deliveries of a batch still follows the next write', () => {
  const source = statefulStream(1)
  const near = derive([source], n => n)
  const far = derive([near], n => n)
  const seen = []
  subscribe(near, noop)
  subscribe(far, value => seen.push(value))
  subscribe(source, n => (n === 2 ? getValue(far) : n === 3 && publish(source, 1)))
  batch(() => [2, 3].forEach(n => publish(source, n)))
  expect([seen, getValue(far)]).toEqual([[1], 1])
})

test('a read inside a batch that drops an input does not hide the change of that input', () => {
  const source = statefulStream(1)
  const isOdd = derive([source], n => n % 2 === 1)
  const shown = derive(get => (get(isOdd) ? get(source) : 'even'))
  const seen = []
  subscribe(isOdd, noop)
  subscribe(shown, value => seen.push(value))
  batch(() => {
    publish(source, 2)
    getValue(shown)
    publish(source, 3)
  })
  expect(seen).toEqual([1, 3])
})

describe('a value with many readers', () => {
  const setUp = () => {
    const user = statefulStream({ name: 'a' })
    const [hasUser, nameOf] = [derive([user], Boolean), jest.fn(({ name }) => name)]
    const name = derive([user], nameOf)
    const rows = range(20).map(() => watch(derive(get => (get(hasUser) ? get(name) : 'guest'))))
    return { user, nameOf, rows }
  }

  test('is computed once for a change, and passes on only what is new', () => {
    const { user, nameOf, rows } = setUp()
    for (const name of ['a', 'b']) publish(user, { name })
    expect([nameOf.mock.calls.length, rows]).toEqual([3, Array(20).fill(['a', 'b'])])
  })

  test('still tells them of a change when it is read and subscribed to first', () => {
    const user = statefulStream({ name: 'a' })
    const name = derive([user], ({ name }) => name)
    const rows = range(20).map(() => watch(derive([name], String)))
    inCallback(() => {
      publish(user, { name: 'b' })
      getValue(name)
      watch(name)
    })
    expect(rows).toEqual(Array(20).fill(['a', 'b']))
  })

  test('is not computed while their condition is still being fed', () => {
    const [user, hasUser, nameOf] = [
      statefulStream({ name: 'a' }),
      statefulStream(true),
      jest.fn(({ name }) => name),
    ]
    const name = derive([user], nameOf)
    const rows = range(20).map(() => watch(derive(get => (get(hasUser) ? get(name) : 'guest'))))
    connect(derive([user], Boolean), hasUser)
    publish(user, null)
    expect([nameOf.mock.calls.length, rows]).toEqual([1, Array(20).fill(['a', 'guest'])])
  })

  test('is not computed for the change that ends their condition', () => {
    const { user, nameOf, rows } = setUp()
    publish(user, null)
    expect([nameOf.mock.calls.length, rows]).toEqual([1, Array(20).fill(['a', 'guest'])])
  })
})

test('a value that a watched total has read gives a later subscriber its value, and then its changes', () => {
  const cell = statefulStream(1)
  const row = derive([cell], n => n * 2)
  const totals = watch(derive([row], n => n + 1))
  const rows = watch(row)
  publish(cell, 2)
  expect([rows, totals]).toEqual([
    [2, 4],
    [3, 5],
  ])
})
