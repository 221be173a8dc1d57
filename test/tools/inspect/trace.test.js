import {
  combineLatest,
  complete,
  connect,
  delay,
  derive,
  distinctUntilChanged,
  filter,
  map,
  mapTo,
  of,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
  withLatestFrom,
} from 'brooklet'
import { label, trace } from 'brooklet/inspect'
import { add, counted, nextTimerTurn, noop, thrower, watch } from '../../support/helpers'

const stops = []
afterEach(() => stops.splice(0).forEach(stop => stop()))

/** A live list of each event as text, with the name of its cause. `events` has them whole. */
function traced(targets) {
  const [lines, events] = [[], []]
  const stop = trace(targets, event => {
    events.push(event)
    lines.push(
      `${event.cause.name}: ${event.name} ${event.reason ?? event.error ?? event.value ?? event.type}`,
    )
  })
  stops.push(stop)
  return Object.defineProperties(lines, { events: { value: events }, stop: { value: stop } })
}

test('it tells which publish caused each value, through joins, connections and timers', () => {
  const [a, b, target] = [statefulStream(1), statefulStream(1), statefulStream(0)]
  const inner = derive([a, b], add)
  const late = pipe(
    combineLatest(target),
    map(([n]) => n),
    delay(10),
  )
  connect(
    derive([inner], n => n * 10),
    target,
  )
  watch(late)
  jest.runAllTimers()
  const lines = traced({ a, b, inner, target, late })
  const start = Date.now()
  publish(a, 2)
  publish(b, 2)
  jest.runAllTimers()
  expect(lines).toEqual([
    'a: a 2',
    'a: inner 3',
    'a: target 30',
    'a: late held',
    'b: b 2',
    'b: inner 4',
    'b: target 40',
    'b: late held',
    'a: late 30',
    'b: late 40',
  ])
  expect([new Set(lines.events.map(({ cause }) => cause.id)).size, lines.events.at(-1).time - start]).toEqual(
    [2, 10],
  )
})

test('a publish in a subscriber is a cause of its own, within the first', () => {
  const [click, n] = [stream(), statefulStream(0)]
  subscribe(click, () => publish(n, 1))
  subscribe(n, value => value === 1 && publish(n, 2))
  const { events } = traced({ click, n })
  publish(click, 'x')
  expect(events.map(({ cause }) => [cause.name, cause.within?.name])).toEqual([
    ['click', undefined],
    ['n', 'click'],
    ['n', 'n'],
  ])
})

test.each([
  ['filter filter', n => pipe(n, filter(noop))],
  ['distinctUntilChanged repeat', n => pipe(n, mapTo(0), distinctUntilChanged())],
  ['derive repeat', n => derive([n], () => 0)],
  ['withLatestFrom unpaired', n => pipe(n, withLatestFrom(stream()))],
  ['combineLatest unpaired', n => combineLatest(n, stream())],
  ['stream unheard', n => (connect(n, stream()), n)],
  [
    'stream ended',
    n => {
      const ended = stream()
      complete(ended)
      connect(n, ended)
      return n
    },
  ],
])('it tells where a publish stopped: %s', (where, build) => {
  const n = statefulStream(1)
  const result = build(n)
  watch(result)
  const lines = traced({ n })
  publish(n, 2)
  expect(lines).toEqual(['n: n 2', `n: ${where}`])
})

test('it tells why a traced emitter did not fire, and nothing of other graphs', () => {
  const [n, other] = [label(stream(), 'n'), stream()]
  const result = pipe(n, filter(noop), map(String))
  for (const emitter of [result, pipe(other, filter(noop))]) watch(emitter)
  const lines = traced(result)
  for (const target of [n, other]) publish(target, 1)
  expect(lines).toEqual(['n: filter filter'])
})

test('it reports the values of sources, and each end once', () => {
  const [runs, n, numbers] = [counted(), statefulStream(1), of(7)]
  const [copy, text] = [derive([n], n => n), pipe(n, map(String))]
  for (const emitter of [runs.source, runs.source, copy, copy, text]) watch(emitter)
  const lines = traced({ source: runs.source, n, copy, text, numbers })
  runs.outlet.next(1)
  runs.outlet.error('oops')
  complete(n)
  watch(numbers)
  expect(lines).toEqual([
    'source: source 1',
    'source: source oops',
    'n: n complete',
    'n: text complete',
    'n: copy complete',
    'numbers: numbers 7',
    'numbers: numbers complete',
  ])
})

test('it starts nothing, delays no stop, logs by default, and can be stopped', () => {
  const [runs, log] = [counted(), jest.spyOn(console, 'log').mockImplementation()]
  const stop = trace({ source: runs.source })
  expect(runs.starts).toBe(0)
  const seen = watch(runs.source)
  runs.outlet.next('a')
  stop()
  runs.outlet.next('b')
  seen.stop()
  nextTimerTurn()
  expect([log.mock.calls, runs.stops]).toEqual([
    [[expect.stringMatching(/^[\d:.]+ \[#\d+ source\] source sent "a"$/)]],
    1,
  ])
  log.mockRestore()
})

test('a listener that throws changes nothing', () => {
  const [n, consoleError] = [stream(), jest.spyOn(console, 'error').mockImplementation()]
  const seen = watch(n)
  stops.push(trace(n, thrower('oops')))
  publish(n, 1)
  expect([seen, consoleError.mock.calls]).toEqual([[1], [['oops']]])
  consoleError.mockRestore()
})
