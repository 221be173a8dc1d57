import { init, stream, system, tup } from 'brooklet'
import { range } from '../support/helpers'

test.each([
  [undefined, true],
  [{ singleton: false }, false],
])('with options %j, whether a dependency is shared is %p', (options, isShared) => {
  const base = system(() => ({ events: stream() }), [], options)
  const middle = () => system(([{ events }]) => ({ events }), tup(base))
  const top = system(([left, right]) => ({ left, right }), tup(middle(), middle()))
  const { left, right } = init(top)
  expect(left.events === right.events).toBe(isShared)
  expect(init(top).left.events).not.toBe(left.events)
})

test('there is no cap on dependencies', () => {
  const parts = range(100).map(index => system(() => ({ index })))
  expect(init(system(built => built.map(({ index }) => index), parts))).toEqual(range(100))
})
