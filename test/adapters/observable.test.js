import * as rx from 'rxjs'
import { from as solidFrom, createRoot } from 'solid-js/dist/solid.cjs'
import xs from 'xstream'
import {
  combineLatest,
  complete,
  fail,
  fromIterable,
  fromObservable,
  getValue,
  map,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
  take,
  toObservable,
} from 'brooklet'
import { loadModule } from '../support/loadModule'
import { END, failed, nextTimerTurn, thrower, watch } from '../support/helpers'

const { derived, get, writable } = loadModule("export * from 'svelte/store'")

/** A stateful stream behind a pipe that counts its subscribers. */
function tracked() {
  const tracker = { source: statefulStream(1), live: 0 }
  const counting = (done, scope) => {
    tracker.live++
    scope.onDispose(() => tracker.live--)
    return done
  }
  return Object.assign(tracker, { observable: toObservable(pipe(tracker.source, counting)) })
}

describe('toObservable', () => {
  test.each([
    ['RxJS', rx.from],
    ['xstream', xs.from],
  ])('is taken by %s, with its values, ends and teardown', (_, from) => {
    for (const [finish, end] of [
      [complete, [END]],
      [fail, [failed('oops')]],
      [undefined, []],
    ]) {
      const tracker = tracked()
      const seen = []
      const subscription = from(tracker.observable).subscribe({
        next: n => seen.push(n),
        error: e => seen.push(failed(e)),
        complete: () => seen.push(END),
      })
      publish(tracker.source, 2)
      if (finish) finish(tracker.source, 'oops')
      else subscription.unsubscribe()
      jest.runAllTimers()
      expect([seen, tracker.live]).toEqual([[1, 2, ...end], 0])
    }
  })

  test('is a Svelte store, writable for a stateful stream alone', () => {
    const count = statefulStream(1)
    const store = toObservable(count)
    const { set, update } = store
    const seen = []
    const stop = derived(store, n => n * 10).subscribe(n => seen.push(n))
    set(2)
    update(n => n + 1)
    stop()
    set(4)
    expect([seen, get(store), getValue(count)]).toEqual([[10, 20, 30], 4, 4])
    expect([toObservable(stream()).set, tracked().observable.set]).toEqual([undefined, undefined])
  })

  test("is taken by Solid's from", () => {
    const tracker = tracked()
    const [value, dispose] = createRoot(dispose => [solidFrom(tracker.observable), dispose])
    publish(tracker.source, 2)
    dispose()
    expect([value(), tracker.live]).toEqual([2, 0])
  })

  test("is taken by Angular's async pipe", () => {
    const { AsyncPipe } = loadModule(
      "import '@angular/compiler'; export { AsyncPipe } from '@angular/common'",
    )
    const tracker = tracked()
    const markForCheck = jest.fn()
    const asyncPipe = new AsyncPipe({ markForCheck })
    expect(asyncPipe.transform(tracker.observable)).toBe(1)
    publish(tracker.source, 2)
    expect([asyncPipe.transform(tracker.observable), markForCheck.mock.calls.length]).toEqual([2, 1])
    asyncPipe.ngOnDestroy()
    expect(tracker.live).toBe(0)
  })

  test('has a subscribe that ignores `this` and further arguments', () => {
    const listener = jest.fn()
    const stop = toObservable(statefulStream(1)).subscribe.call(null, listener, {
      signal: AbortSignal.abort(),
    })
    expect([listener.mock.calls, stop.unsubscribe]).toEqual([[[1]], stop])
  })
})

describe('fromObservable', () => {
  test.each([
    ['RxJS', () => rx.of(1, 2), [1, 2, END]],
    [
      'a failing RxJS',
      () =>
        rx.concat(
          rx.of(1),
          rx.throwError(() => 'oops'),
        ),
      [1, failed('oops')],
    ],
    ['xstream', () => xs.of(1, 2), [1, 2, END]],
    ['a failing xstream', () => xs.throw('oops'), [failed('oops')]],
    ['a bare subscribable', () => ({ subscribe: observer => observer.complete(observer.next(1)) }), [1, END]],
    ['our own', () => toObservable(pipe(statefulStream(1), take(1))), [1, END]],
  ])('reads %s source', (_, make, expected) => {
    expect(watch(fromObservable(make()))).toEqual(expected)
  })

  test('shares one subscription, so that a diamond has no glitch, and releases it', () => {
    const subject = new rx.Subject()
    const source = fromObservable(subject)
    const seen = watch(
      combineLatest(
        source,
        pipe(
          source,
          map(n => n * 10),
        ),
      ),
    )
    subject.next(1)
    subject.next(2)
    expect([seen, watch(pipe(source, take(0)))]).toEqual([
      [
        [1, 10],
        [2, 20],
      ],
      [END],
    ])
    seen.stop()
    nextTimerTurn()
    expect(subject.observed).toBe(false)
  })

  test('gives every subscriber of a Svelte store its current value, and lets it stop', () => {
    const stop = jest.fn()
    const store = writable(1, () => stop)
    const source = fromObservable(store)
    const seen = [watch(source)]
    store.set(2)
    seen.push(watch(source))
    seen.forEach(each => each.stop())
    nextTimerTurn()
    store.set(3)
    expect([...seen, watch(source), stop.mock.calls.length]).toEqual([[1, 2], [2], [3], 1])
  })

  test('stops an endless synchronous source behind take', () => {
    const [sent, finalize] = [jest.fn(), jest.fn()]
    const endless = rx.range(0, Infinity).pipe(rx.tap(sent), rx.finalize(finalize))
    expect(watch(pipe(fromObservable(endless), take(2)))).toEqual([0, 1, END])
    expect([sent.mock.calls.length, finalize.mock.calls.length]).toEqual([2, 1])
  })

  test.each([
    ['an RxJS pipe', (subject = new rx.Subject()) => [subject.pipe(rx.map(n => n)), n => subject.next(n)]],
    ['a Svelte store', (store = writable(0)) => [store, store.set]],
  ])("a subscriber's throw comes from a timer, and leaves %s working", (_, make) => {
    const [foreign, send] = make()
    const source = fromObservable(foreign)
    subscribe(source, n => n === 1 && thrower(new Error('oops'))())
    const seen = watch(source)
    send(1)
    send(2)
    expect(seen.slice(-2)).toEqual([1, 2])
    expect(nextTimerTurn).toThrow('oops')
  })

  test('releases a store whose first value satisfies take', () => {
    const stop = jest.fn()
    watch(pipe(fromObservable(writable(1, () => stop)), take(1)))
    expect(stop).toHaveBeenCalledTimes(1)
  })
})

test('`using` ends a subscription', () => {
  const [source, listener] = [stream(), jest.fn()]
  const stop = subscribe(source, listener)
  stop[Symbol.dispose]()
  publish(source)
  expect(listener).not.toHaveBeenCalled()
})

describe('with RxJS', () => {
  test('finished inner subscriptions are let go', () => {
    const [subject, unsubscribes] = [new rx.Subject(), []]
    const inner = new rx.Observable(subscriber => {
      unsubscribes.push(jest.spyOn(subscriber, 'unsubscribe'))
      subscriber.complete()
    })
    const seen = watch(fromObservable(subject.pipe(rx.switchMap(() => inner))))
    for (const value of [1, 2, 3]) subject.next(value)
    unsubscribes.forEach(spy => spy.mockClear())
    seen.stop()
    nextTimerTurn()
    // Any that it still held would be unsubscribed again now.
    expect(unsubscribes.map(spy => spy.mock.calls.length)).toEqual([0, 0, 0])
  })

  test('a teardown that throws skips no other', () => {
    const last = jest.fn()
    const source = new rx.Observable(subscriber => {
      subscriber.add(thrower(new Error('oops')))
      return last
    })
    watch(fromObservable(source)).stop()
    expect(nextTimerTurn).toThrow('oops')
    expect(last).toHaveBeenCalledTimes(1)
  })

  test('its take stops a synchronous source of ours', () => {
    const [sent, seen] = [jest.fn(() => ({ value: 1 })), []]
    rx.from(toObservable(fromIterable({ [Symbol.iterator]: () => ({ next: sent }) })))
      .pipe(rx.take(2))
      .subscribe(value => seen.push(value))
    expect([seen, sent.mock.calls.length]).toEqual([[1, 1], 2])
  })
})
