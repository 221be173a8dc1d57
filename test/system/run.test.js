import { map, merge, never, of, pipe, publish, run, startWith, stream, subscribe, take } from 'brooklet'
import { counted, END, noop, watch } from '../support/helpers'

test('no driver misses a first value, even of a source that they share', () => {
  const { source } = counted(({ next }) => next('first'))
  const seen = []
  const log = out => void seen.push(watch(out))
  run(() => ({ a: source, b: source }), { a: log, b: log })
  expect(seen).toEqual([['first'], ['first']])
})

test('requests and answers go round through a driver', () => {
  let seen
  run(({ double }) => ({ double: pipe(double, take(3), startWith(1)), log: double }), {
    double: requests =>
      pipe(
        requests,
        map(n => n * 2),
      ),
    log: out => void (seen = watch(out)),
  })
  expect(seen).toEqual([2, 4, 8, 16, END])
})

test("stopping completes the drivers' inputs and ends every subscription", () => {
  const [runs, outside, listener] = [counted(), stream(), jest.fn()]
  let seen
  const stop = run(({ loop }) => ({ loop: merge(loop, runs.source), log: loop }), {
    loop: out => pipe(out, () => noop),
    log(out) {
      seen = watch(out)
      subscribe(outside, listener)
    },
  })
  stop()
  stop()
  publish(outside)
  jest.runAllTimers()
  expect([seen, listener.mock.calls, runs.starts, runs.stops]).toEqual([[END], [], 1, 1])
})

test.each([
  [{}, 'run: expected an emitter from main for the driver "log", got undefined'],
  [undefined, 'run: expected an emitter from main for the driver "log", got undefined'],
  [{ log: never(), lgo: of() }, 'run: expected a driver for the output "lgo", got undefined'],
])('a wrong result of main is named, and leaves nothing running (%#)', (outputs, message) => {
  const runs = counted()
  expect(() => run(() => outputs, { log: () => subscribe(runs.source, noop) })).toThrow(message)
  jest.runAllTimers()
  expect(runs.stops).toBe(1)
})
