/** @jest-environment jsdom */
import {
  combineLatest,
  derive,
  getValue,
  map,
  never,
  pipe,
  publish,
  statefulStream,
  stream,
  subscribe,
} from 'brooklet'
import { act, Fragment, startTransition, Suspense } from 'react'
import { flushSync } from 'react-dom'
import { useEmitter, useLatest, usePropStream, useStreams, useValue } from 'brooklet/react'
import { Boundary, forgiveLoggedErrors, modes, render, Suspend } from './render'
import { add, noop, range, watch } from '../../support/helpers'

describe.each(modes)('in %s', (_, Mode) => {
  test('each room gets only its own text', () => {
    const sent = new Set()
    function Chat({ room, text }) {
      const texts = usePropStream(text)
      useStreams(() => subscribe(texts, text => sent.add(`${room}: ${text}`)), [room])
    }
    const view = render(<Chat room="A" text="for A" />, Mode)
    view.update(<Chat room="B" text="for B" />)
    view.update(<Chat room="B" text="more" />)
    expect([...sent]).toEqual(['A: for A', 'B: for B', 'B: more'])
  })

  test('the render that brings a prop reads it, and what is derived from it', () => {
    const renders = new Set()
    function Sum({ a, b }) {
      const inputs = [usePropStream(a), usePropStream(b)]
      const { listed, chosen } = useStreams(() => ({
        listed: derive(inputs, add),
        chosen: derive(get => get(inputs[0]) + get(inputs[1])),
      }))
      renders.add([a, b, useValue(inputs[0]), useValue(listed), useValue(chosen)].join())
    }
    const view = render(<Sum a={1} b={2} />, Mode)
    view.update(<Sum a={10} b={20} />)
    expect([...renders]).toEqual(['1,2,1,3,3', '10,20,10,30,30'])
  })

  test.each(['its own hook', 'a child'])('a store and an id that change together do not crash %s', reader => {
    const todos = statefulStream({ 1: { text: 'one' } })
    const Text = ({ text }) => useValue(text)
    function Todo({ id }) {
      const ids = usePropStream(id)
      const text = useStreams(() => derive([todos, ids], (todos, id) => todos[id].text))
      return reader === 'a child' ? <Text text={text} /> : Text({ text })
    }
    const view = render(<Todo id={1} />, Mode)
    // As in an event handler: otherwise React 18 renders the store's change by itself first.
    act(() =>
      flushSync(() => {
        publish(todos, { 2: { text: 'two' } })
        view.root.render(
          <Mode>
            <Todo id={2} />
          </Mode>,
        )
      }),
    )
    expect(view.text()).toBe('two')
  })

  test('a render that is thrown away leaves no trace', () => {
    const tick = statefulStream(0)
    let boxed
    const Child = () => `${useValue(tick)}:${useValue(boxed).value}`
    function Owner({ value }) {
      const values = usePropStream(value)
      boxed = useStreams(() => derive([values], value => ({ value })))
      return (
        <>
          {useValue(boxed).value} <Child />
          <Suspend when={value === 'new'} />
        </>
      )
    }
    const page = value => (
      <Suspense>
        <Owner value={value} />
      </Suspense>
    )
    const view = render(page('old'), Mode)
    const seen = watch(boxed)
    act(() => startTransition(() => view.root.render(<Mode>{page('new')}</Mode>)))
    act(() => publish(tick, 1))
    expect([view.text(), seen]).toEqual(['old 1:old', [{ value: 'old' }]])
    expect(getValue(boxed)).toBe(seen[0])
  })

  test('several props change as one', () => {
    const pairs = []
    function Pair({ a, b }) {
      const inputs = [usePropStream(a), usePropStream(b)]
      useEmitter(
        useStreams(() => combineLatest(inputs)),
        pair => pairs.push(pair),
      )
    }
    render(<Pair a={1} b={1} />, Mode).update(<Pair a={2} b={2} />)
    expect(pairs).toEqual([
      [1, 1],
      [2, 2],
    ])
  })

  test.each([
    ['useValue', useValue],
    ['useLatest', parsed => useLatest(parsed, 0)],
    ['useEmitter', parsed => (useEmitter(parsed, noop), getValue(parsed))],
  ])('a throw that is mended before the render does not reach the boundary through %s', (_, use) => {
    const text = statefulStream('1')
    const parsed = derive([text], JSON.parse)
    const Show = () => use(parsed)
    const view = render(
      <Boundary>
        <Show />
      </Boundary>,
      Mode,
    )
    act(() => ['{', '2'].forEach(value => publish(text, value)))
    expect(view.text()).toBe('2')
    act(() => publish(text, '{'))
    expect(view.text()).toMatch('caught')
    forgiveLoggedErrors()
  })

  test.each([stream, statefulStream])('useLatest names an inline pipe, and the remedy (%#)', make => {
    const source = make(1)
    const Show = () => useLatest(pipe(source, map(String)), 0)
    const view = render(
      <Boundary>
        <Show />
      </Boundary>,
      Mode,
    )
    act(() => publish(source, 2))
    expect(view.text()).toMatch(/^caught useLatest: expected the same emitter .+ useStreams$/)
    forgiveLoggedErrors()
  })

  test('useLatest takes an emitter that changes with each value, or gives way to never()', () => {
    const count = statefulStream(0)
    function Show() {
      const n = useValue(count)
      const scaled = useStreams(
        () =>
          pipe(
            count,
            map(x => x * n),
          ),
        [n],
      )
      return useLatest(n < 9 ? scaled : never(), 'off')
    }
    const view = render(<Show />, Mode)
    for (const n of range(9)) act(() => publish(count, n))
    expect(view.text()).toBe('64')
    act(() => publish(count, 9))
    expect(view.text()).toBe('off')
  })
})

test('a prop that is a new object on each render causes no further render', () => {
  const renders = jest.fn()
  const Show = ({ n }) => renders(useValue(usePropStream({ n })).n)
  render(<Show n={1} />, Fragment).update(<Show n={2} />)
  expect(renders.mock.calls).toEqual([[1], [2]])
})
