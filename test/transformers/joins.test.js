import {
  batch,
  combineLatest,
  complete,
  connect,
  derive,
  fail,
  filter,
  getValue,
  map,
  mapTo,
  merge,
  pipe,
  publish,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  subscribe,
  withLatestFrom,
} from 'brooklet'
import { caught, END, failed, noop, thrower, watch } from '../support/helpers'

/** n * 10, two joins deep. */
const tenfold = n =>
  pipe(
    combineLatest(combineLatest(n)),
    map(([[n]]) => n * 10),
  )

describe('no glitches', () => {
  test('in a diamond with one long side', () => {
    // n ──────────────┬─ result
    // └─ join ─ join ─┘
    const n = statefulStream(2)
    const seen = [watch(combineLatest(n, tenfold(n))), watch(pipe(n, withLatestFrom(tenfold(n))))]
    publish(n, 3)
    for (const values of seen)
      expect(values).toEqual([
        [2, 20],
        [3, 30],
      ])
  })

  test('across a connection made after the join has run', () => {
    // n ─────────────────────────┬─ result
    // └─ join ─ join ═══ target ─┘
    const [n, target] = [statefulStream(1), statefulStream(20)]
    const seen = watch(combineLatest(n, target))
    publish(n, 2)
    connect(tenfold(n), target)
    publish(n, 3)
    expect(seen).toEqual([
      [1, 20],
      [2, 20],
      [2, 20],
      [3, 30],
    ])
  })

  test('across a connection made while the join is waiting', () => {
    const [n, target] = [statefulStream(2), statefulStream(20)]
    const seen = watch(combineLatest(n, target))
    const long = tenfold(n)
    watch(long)
    subscribe(n, value => value === 3 && connect(long, target))
    publish(n, 3)
    expect(seen).toEqual([
      [2, 20],
      [3, 30],
    ])
  })

  test.each([0, 1])('inside a feedback loop, whichever join is asked first (%i)', order => {
    // n ─────────────────────┬─ result ═══ back to n, when above 5
    // └─ join ─ join ═══ b ──┘
    const n = statefulStream(2)
    if (order) watch(combineLatest(n))
    const result = combineLatest(n, statefulStreamFromEmitter(tenfold(n), 0))
    const seen = watch(result)
    connect(
      pipe(
        result,
        filter(([n]) => n > 5),
        mapTo(5),
      ),
      n,
    )
    publish(n, 9)
    expect(seen).toEqual([
      [2, 20],
      [9, 90],
      [5, 50],
    ])
  })

  test('once a loop has been opened again', () => {
    const [n, target] = [statefulStream(1), statefulStream(0)]
    const disconnect = connect(pipe(target, filter(noop)), n)
    connect(tenfold(n), target)
    const seen = watch(combineLatest(target, n))
    publish(n, 2)
    disconnect()
    publish(n, 3)
    expect(seen.slice(-2)).toEqual([
      [20, 2],
      [30, 3],
    ])
  })

  test.each([
    ['a running join', n => tenfold(n)],
    ['a connected stream', n => statefulStreamFromEmitter(tenfold(n), 0)],
    ['a derived value', n => derive([statefulStreamFromEmitter(tenfold(n), 0)], same => same)],
  ])('in a join over %s, made before that has caught up', (_, follow) => {
    const n = statefulStream(2)
    let seen
    subscribe(n, value => value === 3 && (seen = watch(combineLatest(n, follower))))
    const follower = follow(n)
    watch(follower)
    publish(n, 3)
    expect(seen).toEqual([[3, 30]])
  })
})

describe('combineLatest', () => {
  test('is computed once for all subscribers, and replays', () => {
    const n = stream()
    const project = jest.fn(n => n)
    const join = combineLatest(pipe(n, map(project)))
    const early = watch(join)
    publish(n, 1)
    const late = watch(join)
    publish(n, 2)
    expect([early, late, project.mock.calls.length]).toEqual([[[1], [2]], [[1], [2]], 2])
  })

  test('replays at once inside an unrelated callback', () => {
    const join = combineLatest(statefulStream(1))
    watch(join)
    let seen
    subscribe(statefulStream(0), () => (seen = [...watch(join)]))
    expect(seen).toEqual([[1]])
  })

  test('takes a record', () => {
    const [length, then] = [statefulStream(1), statefulStream(2)]
    const seen = watch(combineLatest({ length, then }))
    publish(length, 3)
    expect(seen).toEqual([
      { length: 1, then: 2 },
      { length: 3, then: 2 },
    ])
  })

  test('completes after its last value when all have, or when one ends empty', () => {
    const [a, b, silent] = [statefulStream(1), statefulStream(1), stream()]
    const seen = [watch(combineLatest(a, b)), watch(combineLatest(a, silent)), watch(combineLatest())]
    complete(silent)
    complete(b)
    batch(() => complete(a, publish(a, 2)))
    expect(seen).toEqual([[[1, 1], [2, 1], END], [END], [[], END]])
  })

  test('sends no half-updated value before an error', () => {
    const n = statefulStream(1)
    const seen = watch(
      combineLatest(
        n,
        pipe(
          n,
          map(n => (n > 1 ? thrower('oops')() : n)),
        ),
      ),
    )
    publish(n, 2)
    expect(seen).toEqual([[1, 1], failed('oops')])
  })
})

describe('derive', () => {
  test('is current with no subscriber, in a batch and in a callback, and runs once per change', () => {
    const n = statefulStream(1)
    const project = jest.fn(n => ({ n }))
    const boxed = derive([derive([n], n => n * 2)], project)
    expect(getValue(boxed)).toBe(getValue(boxed))
    const read = []
    subscribe(n, () => read.push(getValue(boxed)))
    const seen = watch(boxed)
    publish(n, 2)
    batch(() => read.push(getValue(boxed, publish(n, 3))))
    publish(n, 3)
    expect(read.map(({ n }) => n)).toEqual([2, 4, 6, 6, 6])
    expect(seen).toEqual([{ n: 2 }, { n: 4 }, { n: 6 }])
    expect(seen[2]).toBe(read[4])
    expect(project).toHaveBeenCalledTimes(3)
  })

  test('drops repeats by its comparator, also when a value was read in between', () => {
    const n = statefulStream(1)
    const parity = derive(
      [n],
      n => ({ odd: n % 2 }),
      (a, b) => a.odd === b.odd,
    )
    const seen = watch(parity)
    publish(n, 3)
    batch(() => {
      publish(n, 4)
      getValue(parity)
      publish(n, 5)
    })
    expect(seen).toEqual([{ odd: 1 }])
    expect(getValue(parity)).toBe(seen[0])
  })

  test.each([
    [2, [1, 2], [2]],
    [1, [1], [2, 1]],
  ])('a subscriber who comes inside a batch that ends on %i is served at once', (last, early, late) => {
    const n = statefulStream(1)
    const copy = derive([derive([n], n => n)], n => n)
    const seen = [watch(copy)]
    batch(() => {
      publish(n, 2)
      seen.push(watch(copy))
      expect(seen).toEqual([[1], [2]])
      publish(n, last)
    })
    expect(seen).toEqual([early, late])
  })

  test('a throw ends its subscribers and fails reads, until an input changes', () => {
    const n = statefulStream(1)
    const project = jest.fn(n => n || thrower('zero')())
    const above = derive([derive([n], project)], n => n)
    const seen = watch(above)
    publish(n, 0)
    expect([caught(() => getValue(above)), watch(above)]).toEqual(['zero', [failed('zero')]])
    publish(n, 2)
    expect([seen, watch(above), project.mock.calls.length]).toEqual([[1, failed('zero')], [2], 3])
  })

  test('ends with its inputs', () => {
    const [a, b] = [statefulStream(1), statefulStream(1)]
    const [ofA, ofB] = [derive([a], String), derive([b], String)]
    complete(a)
    fail(b, 'oops')
    expect([watch(ofA), watch(ofB)]).toEqual([['1', END], [failed('oops')]])
  })
})

describe('merge', () => {
  test('passes both branches of one event, and completes when all have', () => {
    const [click, other] = [stream(), stream()]
    const seen = watch(merge(pipe(click, mapTo('save')), pipe(click, mapTo('log')), other))
    publish(click)
    complete(click)
    expect(seen).toEqual(['save', 'log'])
    complete(other)
    expect([seen, watch(merge())]).toEqual([['save', 'log', END], [END]])
  })

  test('fails with any input', () => {
    const [a, b] = [stream(), stream()]
    const seen = watch(merge(a, b))
    fail(a, 'oops')
    publish(b, 1)
    expect(seen).toEqual([failed('oops')])
  })
})
