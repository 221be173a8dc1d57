import {
  batch,
  combineLatest,
  complete,
  connect,
  derive,
  fail,
  filter,
  focus,
  getValue,
  hold,
  map,
  of,
  pipe,
  publish,
  shallowEqual,
  statefulStream,
  stream,
  toObservable,
  update,
} from 'brooklet'
import {
  caught,
  counted,
  END,
  failed,
  inCallback,
  nextTimerTurn,
  noop,
  range,
  thrower,
  watch,
} from '../support/helpers'

describe('update', () => {
  test('is current inside a batch', () => {
    const count = statefulStream(0)
    batch(() => range(5).forEach(() => update(count, n => Math.min(2, n + 1))))
    expect(getValue(count)).toBe(2)
  })

  test('that throws changes nothing, reaches its caller even in a callback, and the next one works', () => {
    const count = statefulStream(0)
    const seen = watch(count)
    inCallback(() => expect(caught(() => update(count, thrower('oops')))).toBe('oops'))
    update(count, n => n + 1)
    expect(seen).toEqual([0, 1])
  })

  test('needs a stateful stream', () => {
    expect(() => update(stream(), noop)).toThrow('update: expected a stateful emitter, got a stateless one')
    expect(() => update(hold(of(), 0), noop)).toThrow('update: expected a stream, got a read-only emitter')
  })
})

describe('hold', () => {
  test.each([
    ['directly', held => held],
    ['through a derived value', held => derive([held], n => n)],
  ])('listens only while it is watched %s, and keeps its value in between', (_, through) => {
    const runs = counted()
    const held = through(hold(runs.source, 0))
    expect([getValue(held), runs.starts]).toEqual([0, 0])
    const seen = watch(held)
    runs.outlet.next(1)
    seen.stop()
    nextTimerTurn()
    expect([seen, getValue(held), runs.starts, runs.stops]).toEqual([[0, 1], 1, 1, 1])
    expect(watch(held)).toEqual([1])
  })

  test('gives no old value when its emitter sends one at once', () => {
    const n = statefulStream(1)
    expect(watch(hold(pipe(n, map(String)), 'none'))).toEqual(['1'])
  })

  test.each([
    ['complete', END],
    ['error', failed('oops')],
  ])('after %s, the next subscriber starts it again', (finish, event) => {
    const runs = counted()
    const held = hold(runs.source, 0)
    const first = [watch(held), watch(derive([held], n => n))]
    runs.outlet.next(1)
    runs.outlet[finish]('oops')
    const second = watch(held)
    runs.outlet.next(2)
    expect([...first, second, runs.starts]).toEqual([[0, 1, event], [0, 1, event], [1, 2], 2])
  })
})

describe('focus', () => {
  const frozen = () => statefulStream(Object.freeze({ name: 'a', tags: Object.freeze(['x', 'y']) }))

  test('copies the parents, and tells only of its own part', () => {
    const form = frozen()
    const [name, tag] = [focus(form, 'name'), focus(focus(form, 'tags'), 1)]
    const seen = [watch(name), watch(tag)]
    publish(tag, 'z')
    update(name, text => `${text}b`)
    publish(form, { ...getValue(form), extra: 1 })
    expect([seen, getValue(form)]).toEqual([
      [
        ['a', 'ab'],
        ['y', 'z'],
      ],
      { name: 'ab', tags: ['x', 'z'], extra: 1 },
    ])
  })

  test('two writes through different parts in one batch both land', () => {
    const form = frozen()
    const tags = focus(form, 'tags')
    watch(tags)
    batch(() => [publish(focus(tags, 0), 1), publish(focus(tags, 1), 2), publish(focus(form, 'name'), 3)])
    expect(getValue(form)).toEqual({ name: 3, tags: [1, 2] })
  })

  test.each(['__proto__', 'constructor'])('%s is only a key', key => {
    const record = statefulStream({})
    const part = focus(record, key)
    expect(getValue(part)).toBeUndefined()
    publish(part, { isAdmin: true })
    publish(focus(record, 'other'), 1)
    expect([getValue(part), Object.keys(getValue(record))]).toEqual([{ isAdmin: true }, [key, 'other']])
    expect([getValue(record).isAdmin, Object.getPrototypeOf(getValue(record))]).toEqual([
      undefined,
      Object.prototype,
    ])
  })

  test('is the target of a connection, with no glitch below it, and a writable observable', () => {
    const [n, form] = [statefulStream(1), frozen()]
    const name = focus(form, 'name')
    const seen = watch(combineLatest(n, name))
    connect(
      derive([derive([n], n => n * 2)], n => n * 5),
      name,
    )
    publish(n, 2)
    toObservable(name).update(n => n + 1)
    expect(seen).toEqual([
      [1, 'a'],
      [1, 10],
      [2, 20],
      [2, 21],
    ])
  })

  test.each([
    [complete, END, ['a', END]],
    [fail, failed('oops'), [failed('oops')]],
  ])('%p ends the part alone', (finish, event, late) => {
    const form = frozen()
    const name = focus(form, 'name')
    const seen = [watch(name), watch(form)]
    finish(name, 'oops')
    publish(name, 'ignored')
    expect([seen[0], seen[1].length, watch(name)]).toEqual([['a', event], 1, late])
  })

  test('in a loop, leaves the joins below it free of glitches', () => {
    const n = statefulStream(0)
    const part = focus(statefulStream({ n: 0 }), 'n')
    const copy = source => derive([source], value => value)
    const seen = watch(combineLatest(n, part))
    connect(copy(copy(n)), part)
    const clamped = pipe(
      part,
      filter(value => value > 9),
      map(() => 9),
    )
    connect(clamped, part)
    for (const value of [1, 2]) publish(n, value)
    expect(seen).toEqual([
      [0, 0],
      [1, 1],
      [2, 2],
    ])
  })

  test('reads a missing parent as undefined, and refuses to write into it', () => {
    const part = focus(statefulStream(null), 'name')
    expect(getValue(part)).toBeUndefined()
    expect(() => publish(part, 'a')).toThrow('focus: expected an object or an array to write into, got null')
    expect(() => focus(frozen(), {})).toThrow('focus: expected a property name or an index, got object')
  })
})

test.each([
  [[1, NaN], [1, NaN], true],
  [{ a: 1, b: 2 }, { b: 2, a: 1 }, true],
  [Object.create(null), {}, true],
  [NaN, NaN, true],
  [[1], [1, undefined], false],
  [Array(1), [1], false],
  [{ a: undefined }, { b: undefined }, false],
  [[{}], [{}], false],
  [[], {}, false],
  [new Date(1), new Date(2), false],
  [new Map([[1, 1]]), new Map(), false],
  [null, {}, false],
])('shallowEqual(%p, %p) is %p', (a, b, expected) => {
  expect([shallowEqual(a, b), shallowEqual(b, a)]).toEqual([expected, expected])
})
