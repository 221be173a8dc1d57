/** @jest-environment jsdom */
import { act, Fragment, startTransition, useLayoutEffect, version } from 'react'
import { derive, fail, map, pipe, publish, statefulStream, stream } from 'brooklet'
import { useEmitter, useLatest, usePropStream, usePublisher, useValue } from 'brooklet/react'
import { counted, noop, watch } from '../../support/helpers'
import { Boundary, forgiveLoggedErrors, render } from './render'

test('React and React DOM are of one supported version', () => {
  expect(version).toMatch(/^1[89]\./)
  expect(jest.requireActual('react-dom').version.slice(0, 2)).toBe(version.slice(0, 2))
})

test('useValue renders again only when its selection changes', () => {
  const user = statefulStream({ name: 'a', visits: 0 })
  const selections = []
  function Name() {
    const selected = useValue(
      user,
      ({ name }) => [name],
      (a, b) => a[0] === b[0],
    )
    selections.push(selected)
    return selected
  }
  const view = render(<Name />, Fragment)
  act(() => publish(user, { name: 'a', visits: 1 }))
  expect(selections).toHaveLength(1)
  view.update(<Name />)
  expect(selections[1]).toBe(selections[0])
  act(() => publish(user, { name: 'b', visits: 1 }))
  expect([view.text(), selections.length]).toEqual(['b', 3])
})

test('useValue follows a new emitter, a new selector, and values that are functions', () => {
  const [first, second] = [statefulStream(() => 'a'), statefulStream(() => 'b')]
  const Show = ({ source, suffix }) =>
    useValue(source)() + useValue(source, read => [read(), suffix]).join('')
  const view = render(<Show source={first} suffix="1" />)
  view.update(<Show source={second} suffix="2" />)
  act(() => publish(first, () => 'old'))
  expect(view.text()).toBe('bb2')
})

test('useLatest shows its initial value, then the latest, on one producer', () => {
  const runs = counted()
  const Show = () => useLatest(runs.source, 'waiting')
  const view = render(<Show />)
  expect(view.text()).toBe('waiting')
  act(() => runs.outlet.next('here'))
  expect(view.text()).toBe('here')
  view.unmount()
  jest.runAllTimers()
  expect(runs).toMatchObject({ starts: 1, stops: 1 })
})

test('useEmitter calls the latest callback on one subscription, and usePublisher is stable', () => {
  const source = stream()
  const operator = jest.fn(done => done)
  const piped = pipe(source, operator)
  const [heard, publishers] = [[], new Set()]
  function Child({ label }) {
    const send = usePublisher(source)
    publishers.add(send)
    useLayoutEffect(() => send(1), [label])
  }
  function Listener({ label }) {
    useEmitter(piped, value => heard.push(label + value))
    return <Child label={label} />
  }
  const view = render(<Listener label="a" />, Fragment)
  publish(source, 0)
  view.update(<Listener label="b" />)
  view.unmount()
  publish(source, 2)
  expect([heard, operator.mock.calls.length, publishers.size]).toEqual([['a0', 'b1'], 1, 1])
})

test('usePropStream sends each change of a prop once', () => {
  let values
  const Owner = ({ value }) => void (values = usePropStream(value))
  const view = render(<Owner value={1} />)
  const seen = watch(values)
  for (const value of [1, 2, 2, undefined]) view.update(<Owner value={value} />)
  expect(seen).toEqual([1, 2, undefined])
})

test.each([
  ['useValue', source => useValue(source)],
  ['useValue of a derived value', (source, derived) => useValue(derived)],
  ['useLatest', source => useLatest(source, 0)],
  ['useEmitter', source => useEmitter(source, noop)],
])("an emitter's error reaches the boundary through %s", (_, use) => {
  const source = statefulStream(1)
  const derived = derive([source], String)
  const Reader = () => use(source, derived)
  const view = render(
    <Boundary>
      <Reader />
    </Boundary>,
  )
  act(() => fail(source, new Error('oops')))
  expect(view.text()).toBe('caught oops')
  forgiveLoggedErrors()
})

test('useValue names a stateless emitter', () => {
  const Reader = () => useValue(pipe(stream(), map(String)))
  expect(
    render(
      <Boundary>
        <Reader />
      </Boundary>,
    ).text(),
  ).toBe('caught useValue: expected a stateful emitter, got a stateless one')
  forgiveLoggedErrors()
})

test('a publish in the middle of a concurrent render tears nothing', () => {
  const count = statefulStream(0)
  const copy = derive([count], n => n)
  const commits = []
  const Cell = ({ source }) => useValue(source)
  // Stands for an event that comes while React has yielded between two cells.
  const Interruption = () => publish(count, 1)
  function Row() {
    useLayoutEffect(() => void commits.push(view.text()))
    return (
      <>
        <Cell source={count} />
        <Interruption />
        <Cell source={copy} />
      </>
    )
  }
  const view = render(null)
  act(() => startTransition(() => view.root.render(<Row />)))
  expect(commits).toEqual(['11'])
})
