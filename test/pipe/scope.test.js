import {
  batch,
  combineLatest,
  complete,
  derive,
  fail,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
} from 'brooklet'
import { caught, END, failed, noop, thrower, watch } from '../support/helpers'

/** Subscribes to `source` through a pass-through operator, and hands out its `done` and scope. */
function probe(source = stream()) {
  const handles = {}
  const seen = watch(
    pipe(source, (done, scope) => {
      Object.assign(handles, { done, scope })
      return done
    }),
  )
  return { ...handles, source, seen }
}

test('values sent during set-up come first, and in order', () => {
  const greeting = done => {
    done('a')
    done('b')
    return done
  }
  expect(watch(pipe(statefulStream('c'), greeting))).toEqual(['a', 'b', 'c'])
})

test('an operator that completes during set-up never attaches its source', () => {
  const upstream = jest.fn(done => done)
  const once = (done, scope) => {
    done('a')
    scope.complete()
    done('b')
    return done
  }
  expect(watch(pipe(statefulStream('c'), upstream, once))).toEqual(['a', END])
  expect(upstream).not.toHaveBeenCalled()
})

test('a throw during set-up is the error of that subscription', () => {
  expect(watch(pipe(stream(), thrower('oops')))).toEqual([failed('oops')])
  expect(() => subscribe(pipe(stream(), noop), noop)).toThrow(
    'pipe: expected an operator to return a function, got undefined',
  )
})

test('after the end, nothing that the operator does gets through', () => {
  const { done, scope, seen } = probe()
  const late = jest.fn()
  done(1)
  expect(scope.closed).toBe(false)
  scope.complete()
  done(2)
  scope.error('oops')
  scope.subscribe(statefulStream(3), late)
  scope.whenSettled(late)
  scope.after(1, late)
  expect([scope.closed, seen, jest.getTimerCount(), late.mock.calls]).toEqual([true, [1, END], 0, []])
})

test('done does not throw what a subscriber throws', () => {
  const after = jest.fn()
  const source = stream()
  subscribe(
    pipe(source, done => value => after(done(value))),
    thrower('oops'),
  )
  expect(caught(() => publish(source))).toBe('oops')
  expect(after).toHaveBeenCalled()
})

test.each([
  ['onComplete', complete],
  ['onError', fail],
])('%s takes over the end', (hook, finish) => {
  const { done, scope, source, seen } = probe()
  scope[hook]((error = 'oops') => done(error))
  finish(source, 'oops')
  done('more')
  expect(seen).toEqual(['oops', 'more'])
})

test.each([
  ['unsubscribing', ({ seen }) => seen.stop()],
  ['completion', ({ source }) => complete(source)],
  ['an error', ({ scope }) => scope.error('oops')],
])('%s releases inputs and timers, and runs each cleanup once', (_, finish) => {
  const handles = probe()
  const [other, cleanup, listener] = [stream(), jest.fn(), jest.fn()]
  handles.scope.onDispose(cleanup)
  handles.scope.onDispose(cleanup)
  handles.scope.subscribe(other, listener)
  handles.scope.after(10, listener)
  finish(handles)
  handles.seen.stop()
  handles.scope.onDispose(cleanup)
  publish(other)
  expect([cleanup.mock.calls, listener.mock.calls, jest.getTimerCount()]).toEqual([[[], [], []], [], 0])
})

test.each([
  ['a function', noop, [failed('oops')]],
  ['an observer with no error handler', { next: noop }, [failed('oops')]],
  ['an observer with one', { error: noop }, []],
])("an input's error goes downstream unless taken, its completion never: %s", (_, subscriber, expected) => {
  const { scope, seen } = probe()
  const [completing, failing] = [stream(), stream()]
  scope.subscribe(completing, subscriber)
  scope.subscribe(failing, subscriber)
  complete(completing)
  fail(failing, 'oops')
  expect(seen).toEqual(expected)
})

test.each([
  ['subscribe', ({ scope }, action) => scope.subscribe(statefulStream(1), action)],
  ['whenSettled', ({ scope }, action) => scope.whenSettled(action)],
  ['after', ({ scope }, action) => jest.runAllTimers(scope.after(1, action))],
  ['onComplete', ({ scope, source }, action) => complete(source, scope.onComplete(action))],
])('a throw in the callback of %s goes downstream', (_, use) => {
  const handles = probe()
  use(handles, thrower('oops'))
  expect(handles.seen).toEqual([failed('oops')])
})

test("a timed action runs to its end before a subscriber's error is thrown", () => {
  const finished = jest.fn()
  const timed = (done, scope) => {
    scope.after(1, () => scope.complete(done(1)))
    return done
  }
  subscribe(pipe(stream(), timed), { next: thrower('oops'), complete: finished })
  expect(caught(jest.runAllTimers)).toBe('oops')
  expect(finished).toHaveBeenCalled()
})

test('whenSettled makes an operator glitch-free, and holds the end back', () => {
  const plus = other => (done, scope) => {
    let left, right
    const send = () => done(left + right)
    scope.subscribe(other, value => scope.whenSettled(send, (right = value)))
    return value => scope.whenSettled(send, (left = value))
  }
  const n = statefulStream(1)
  const sums = pipe(n, plus(derive([derive([n], n => n * 10)], n => n * 10)))
  const seen = watch(combineLatest(n, sums))
  publish(n, 2)
  batch(() => complete(n, publish(n, 3)))
  expect(seen).toEqual([[1, 101], [2, 202], [3, 303], END])
})
