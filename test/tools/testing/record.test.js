import { fromDiagram, merge, never, of, publish, stream } from 'brooklet'
import { record } from 'brooklet/testing'
import { range } from '../../support/helpers'

function played(emitter, options) {
  const recording = record(emitter, options)
  jest.runAllTimers()
  return recording
}

test('notes values, times and the end', () => {
  expect(played(fromDiagram('-a-b#'))).toMatchObject({
    values: ['a', 'b'],
    times: [20, 60],
    end: { type: 'error', error: '#', time: 80 },
  })
})

test('takes a clock, and can stop', () => {
  const source = stream()
  let time = 100
  const recording = record(source, { now: () => time++ })
  publish(source, 1)
  recording.stop()
  publish(source, 2)
  expect(recording).toMatchObject({ values: [1], times: [1], end: undefined })
})

test.each([
  [fromDiagram('--a-b|'), '--a-b|'],
  [never(), ''],
  [of(1, 2), '(12|)'],
  [of('a', 10, '-', undefined, 10), '(abcdb|)  b=10 c="-" d=undefined'],
  [of({ set: new Set([NaN]) }), '(a|)  a={set:Set[NaN]}'],
])('draws a diagram (%#)', (emitter, diagram) => {
  expect(played(emitter).diagram()).toBe(diagram)
})

test('has a mark for each of many values', () => {
  const [line] = played(of(...range(100)))
    .diagram()
    .split(' ')
  expect(new Set(line).size).toBe(103)
})

test('a failed assertion shows two timelines, one above the other', () => {
  const recording = played(fromDiagram('-a-b'), { timeUnit: 10 })
  recording.assertDiagram('--a---b---')
  expect(() => recording.assertDiagram('--a--b')).toThrow('expected  --a--b\nrecorded  --a---b')
})

test.each([
  [() => merge(fromDiagram('a-b--|'), fromDiagram('c-d--e|'))],
  [() => of('a', 10, '-', undefined, 'two  words=', '(', { id: 1, tags: ['x y=z'] })],
])('fromDiagram plays what record draws (%#)', make => {
  const first = played(make())
  expect(played(fromDiagram(first.diagram()))).toMatchObject({
    values: first.values,
    times: first.times,
    end: first.end,
  })
})

test('a bracket with no partner is a value', () => {
  expect(played(fromDiagram('a)-(')).values).toEqual(['a', ')', '('])
})
