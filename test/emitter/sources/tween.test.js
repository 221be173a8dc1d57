import { subscribe, tween } from 'brooklet'
import { END, failed, thrower, timed, watch } from '../../support/helpers'

test('goes from `from` to exactly `to`, on time, whatever the easing ends on', () => {
  const ease = (progress, from, to) => from + (to - from) * progress * 0.99
  const events = timed(tween({ from: 0, to: 100, duration: 40, ease }))
  expect(events).toEqual([
    [0, 0],
    [15, 37.125],
    [30, 74.25],
    [40, 100],
    [40, END],
  ])
})

test('sends `to` once when the last tick falls on the end', () => {
  expect(timed(tween({ from: 2, to: 0, duration: 20, interval: 10 }))).toEqual([
    [0, 2],
    [10, 1],
    [20, 0],
    [20, END],
  ])
})

test('follows the clock when ticks come late', () => {
  const seen = watch(tween({ from: 0, to: 100, duration: 100, interval: 10 }))
  for (const lateBy of [50, 50]) {
    jest.setSystemTime(Date.now() + lateBy)
    jest.advanceTimersByTime(10)
  }
  expect([seen, jest.getTimerCount()]).toEqual([[0, 60, 100, END], 0])
})

test('takes a duration of 0', () => {
  expect(watch(tween({ from: 1, to: 2, duration: 0 }))).toEqual([1, 2, END])
})

test('fails with its easing, but not with a subscriber', () => {
  expect(timed(tween({ from: 0, to: 1, duration: 99, ease: thrower('oops') }))).toEqual([
    [0, 0],
    [15, failed('oops')],
  ])
  const complete = jest.fn()
  subscribe(tween({ from: 0, to: 1, duration: 5 }), {
    next: n => n && thrower(new Error('oops'))(),
    complete,
  })
  expect(jest.runAllTimers).toThrow('oops')
  expect(complete).toHaveBeenCalled()
})

test('refuses numbers that it cannot use', () => {
  expect(() => tween({ from: NaN, to: 1, duration: 1 })).toThrow(
    'tween: expected finite numbers as from and to, got NaN',
  )
  expect(() => tween({ from: 0, to: 1, duration: -1 })).toThrow(RangeError)
})

test('has 28 easings', () => {
  expect(Object.values(tween).flatMap(Object.values)).toHaveLength(28)
  expect(tween.linear.ease(0.25, 10, 20)).toBe(12.5)
})

test.each([
  ['power2', 0.25],
  ['power3', 0.125],
  ['power4', 0.0625],
  ['exponential', 0.0303],
  ['back', -0.0877],
  ['bounce', 0.2344],
  ['circular', 0.134],
  ['elastic', -0.0156],
  ['sine', 0.2929],
])('%s eases in to %p at half way, and its other two mirror that', (name, half) => {
  const { easeIn, easeOut, easeInOut } = tween[name]
  expect(easeIn(0.5, 0, 1)).toBeCloseTo(half, 4)
  expect(easeOut(0.5, 0, 1)).toBeCloseTo(1 - half, 4)
  expect(easeInOut(0.25, 0, 2)).toBeCloseTo(half, 4)
  expect(easeInOut(0.75, 0, 2)).toBeCloseTo(2 - half, 4)
  for (const ease of [easeIn, easeOut, easeInOut]) {
    expect([ease(0, 0.1, 0.3), ease(1, 0.1, 0.3)]).toEqual([0.1, 0.3])
    expect(ease(1e-9, 0, 1)).toBeCloseTo(0, 2)
    expect(ease(1 - 1e-9, 0, 1)).toBeCloseTo(1, 2)
  }
})
