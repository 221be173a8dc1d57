// The smallest program for each of some guards that no everyday program needs.
import {
  batch,
  combineLatest,
  complete,
  connect,
  derive,
  fail,
  focus,
  getValue,
  keyed,
  map,
  pipe,
  publish,
  remember,
  share,
  statefulStream,
  stream,
  subscribe,
  withLatestFrom,
} from 'brooklet'
import { caught, counted, END, failed, nextTimerTurn, noop, range, thrower, watch } from '../support/helpers'

const copyOf = state => derive([state], value => value)
const sampleOf = (source, input) =>
  pipe(
    source,
    withLatestFrom(input),
    map(([, value]) => value),
  )

/** Returns a subscriber that runs the next of the list's actions each time it is called. */
const inTurns = actions => () => actions.shift()?.()

describe('samples', () => {
  // Each publish of `n` is an event of its own, so its sample pairs it with the copy of that same value.
  test('the sample of a queued publish is taken before the next one is delivered', () => {
    const [n, fed, click, actions, seen] = [statefulStream(0), statefulStream(0), stream(), [], []]
    const [copy, react] = [copyOf(n), inTurns(actions)]
    const write = () => publish(n, getValue(n) + 1)
    subscribe(sampleOf(click, n), react)
    subscribe(pipe(n, withLatestFrom(copy)), pair => (seen.push(pair.join('')), react()))
    subscribe(fed, react)
    actions.push(
      () => (connect(copy, fed), write()),
      () => (write(), write()),
      write,
    )
    publish(click)
    expect(seen).toEqual(['00', '11', '22', '33', '44'])
  })

  // The first click follows a batch that ends on 2, and the second comes after the publish of 3.
  // Each must read the inner sample of the value before it, and never the 1 that the batch replaced.
  test('a nested event does not run the sample of an outer one, and waits for it', () => {
    const [n, click, actions, seen] = [statefulStream(0), stream(), [], []]
    const react = inTurns(actions)
    subscribe(sampleOf(click, sampleOf(n, n)), value => (seen.push(value), react()))
    subscribe(n, react)
    actions.push(
      noop,
      () => publish(click),
      () => publish(n, 3),
    )
    batch(() => (publish(n, 1), publish(click), publish(n, 2)))
    expect(seen).toEqual([2, 3])
  })

  // `a` is published before `b`, so `first` fires first, though the sampled join lists `second` first.
  test('joins that have not been looked at yet run for a sample in the order of their arrival', () => {
    const [a, b, click, order] = [statefulStream(0), statefulStream(0), stream(), []]
    const [first, second] = [copyOf(a), copyOf(b)]
    subscribe(first, () => order.push('first'))
    subscribe(second, () => order.push('second'))
    subscribe(sampleOf(click, combineLatest(second, first)), noop)
    order.length = 0
    subscribe(statefulStream(0), () => (publish(a, 1), publish(b, 1), publish(click)))
    expect(order).toEqual(['first', 'second'])
  })

  // An error travels down like a value, and the publish after it is ignored, as `n` has ended.
  test('a failure reaches a sample through derived values that have no subscriber', () => {
    const [n, click, other] = [statefulStream(0), stream(), stream()]
    const seen = watch(sampleOf(click, copyOf(copyOf(n))))
    subscribe(other, () => (fail(n, 'no'), publish(n, 1)))
    publish(other)
    expect(seen).toEqual([failed('no')])
  })
})

describe('derived values', () => {
  // A value with no inputs can never change, so it and its readers send once and complete.
  test('one with no inputs completes those that read it', () => {
    expect(watch(copyOf(derive([], () => 1)))).toEqual([1, END])
    expect(watch(copyOf(derive(() => 1)))).toEqual([1, END])
  })

  // A completed stream still has its last value, and nothing can follow it.
  test('one that reads a completed one completes', () => {
    const n = statefulStream(1)
    complete(n)
    expect(watch(copyOf(copyOf(n)))).toEqual([1, END])
  })

  // A failed stream replays no value, and a late subscriber must see the same through a derived value.
  test('one that is about to fail gives a newcomer no value', () => {
    const [n, trigger] = [statefulStream(0), stream()]
    const copy = copyOf(n)
    let late
    watch(copy)
    subscribe(trigger, () => (fail(n, 'no'), (late = watch(copy))))
    publish(trigger)
    expect(late).toEqual([failed('no')])
  })

  // The first result has nothing to be compared with, and neither has the 2 that follows a throw.
  test('a comparator gets only values that the function has returned', () => {
    const text = statefulStream('1')
    const same = jest.fn(Object.is)
    subscribe(derive([text], JSON.parse, same), { error: noop })
    const parsed = derive([text], JSON.parse, same)
    for (const next of ['1', '{', '2', '3']) {
      publish(text, next)
      if (next === '{') caught(() => getValue(parsed))
      else getValue(parsed)
    }
    expect(same.mock.calls).toEqual([[2, 3]])
  })

  // Each subscriber gets the same error, and a failed join leaves no producer running.
  test('one that reads itself can be watched again, and lets go of its inputs', () => {
    const runs = counted()
    const held = remember(runs.source)
    const loop = derive(get => get(loop))
    for (let round = 0; round < 2; round++)
      expect(watch(combineLatest(loop, held))).toEqual([
        failed(new Error('derive: a value depends on itself')),
      ])
    nextTimerTurn()
    expect(runs.stops).toBe(runs.starts)
  })

  // Four runs: the first, and one for each publish. The 20 readers run at first, and when the sign changes.
  test('one with many listed readers is computed once, and a repeat runs none of them', () => {
    const n = statefulStream(1)
    const [project, reader] = [jest.fn(value => value > 0), jest.fn()]
    const isPositive = derive([n, statefulStream(0)], project)
    range(20).forEach(() => subscribe(derive([statefulStream(0), isPositive], reader), noop))
    for (const value of [2, 3, -1]) publish(n, value)
    expect([project.mock.calls.length, reader.mock.calls.length]).toEqual([4, 40])
  })

  // A write to another stream makes the value check its input, which is no reason to run its function.
  test('one that nobody watches runs again only when an input has changed', () => {
    const [n, other, project] = [statefulStream(1), statefulStream(1), jest.fn(value => value)]
    const copy = derive([n], project)
    const read = [
      getValue(copy),
      getValue(copy),
      (publish(other, 2), getValue(copy)),
      (publish(n, 2), getValue(copy)),
    ]
    expect([read, project.mock.calls.length]).toEqual([[1, 1, 1, 2], 2])
  })

  // Moving an item does not change it, so its row sends nothing. Only `ids` changes.
  test('rows follow a reorder that leaves one of them in place', () => {
    const list = statefulStream(['a', 'b', 'c'])
    const { ids, row } = keyed(list, item => item)
    const seen = watch(row('a'))
    publish(list, ['c', 'b', 'a'])
    expect([seen, getValue(ids)]).toEqual([['a'], ['c', 'b', 'a']])
  })

  // The message must name the function that the user called, and not one that it calls in turn.
  test('focus names itself when it is given a stream with no state', () => {
    expect(() => focus(stream(), 'a')).toThrow('focus: expected a stateful emitter')
  })
})

// `keep` promises a run that never stops, whoever its last subscriber was.
test('a kept run goes on when what is below it stops', () => {
  const runs = counted()
  watch(share(remember(runs.source, { keep: true }))).stop()
  jest.runAllTimers()
  expect([runs.starts, runs.stops]).toEqual([1, 0])
})

// Neither error may hide the other, so the publisher gets one error that holds both.
test('several errors of one turn are counted in the message', () => {
  const source = stream()
  for (const error of 'ab') subscribe(source, thrower(error))
  expect(() => publish(source, 1)).toThrow('2 errors')
})
