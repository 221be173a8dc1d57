/** @jest-environment jsdom */
import { act, Activity, createRef, Fragment, StrictMode, Suspense, useLayoutEffect } from 'react'
import {
  combineLatest,
  connect,
  debounceTime,
  derive,
  fold,
  getValue,
  imitate,
  imitator,
  periodic,
  pipe,
  publish,
  remember,
  scan,
  share,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  subscribe,
  switchMap,
  system,
} from 'brooklet'
import { SystemProvider, systemToComponent, useStreams, useSystem, useValue } from 'brooklet/react'
import { add, counted, noop, thrower, watch } from '../../support/helpers'
import { Boundary, forgiveLoggedErrors, render } from './render'

const latest = emitter => statefulStreamFromEmitter(emitter, 0)
const Never = () => thrower(new Promise(noop))()

describe.each([
  ['StrictMode', StrictMode],
  ['plain mode', Fragment],
])('in %s', (_, Mode) => {
  test.each([
    ['a producer', source => source],
    ['a shared producer', share],
    [
      'an imitated producer',
      source => {
        const proxy = imitator()
        imitate(proxy, source)
        return proxy
      },
    ],
  ])('%s starts once, gives its first value, and stops after unmount', (_, wrap) => {
    const all = []
    const spec = system(() => {
      all.push(counted(({ next }) => next('first')))
      return { value: latest(wrap(all.at(-1).source)) }
    })
    const Show = () => useValue(useSystem(spec).value)
    const view = render(<Show />, Mode)
    const total = key => all.map(runs => runs[key]).reduce(add)
    jest.runAllTimers()
    expect([view.text(), total('starts'), total('stops')]).toEqual(['first', 1, 0])
    view.unmount()
    jest.runAllTimers()
    expect(total('stops')).toBe(1)
  })

  test('outside state is there in the first render, and is counted once', () => {
    const outside = statefulStream(5)
    const double = derive([outside], n => n * 2)
    const renders = new Set()
    function Sums() {
      const sums = useStreams(() => [outside, double].map(source => latest(pipe(source, scan(add, 0)))))
      renders.add(String([useValue(sums[0]), useValue(sums[1])]))
    }
    render(<Sums />, Mode)
    act(() => publish(outside, 1))
    expect([...renders]).toEqual(['5,10', '6,12'])
  })

  test("a child's first effect reaches the system's own wiring", () => {
    function Child({ clicks }) {
      useLayoutEffect(() => publish(clicks, 1), [])
    }
    function Parent() {
      const { clicks, last } = useStreams(() => {
        const clicks = stream()
        return { clicks, last: latest(clicks) }
      })
      return (
        <>
          {useValue(last)}
          <Child clicks={clicks} />
        </>
      )
    }
    expect(render(<Parent />, Mode).text()).toBe('1')
  })

  test('unmounting releases connections in both directions, inner subscriptions and timers', () => {
    const [incoming, outgoing, heard] = [stream(), stream(), jest.fn()]
    const sent = watch(outgoing)
    const spec = system(() => {
      const own = statefulStream('hello')
      connect(own, outgoing)
      subscribe(incoming, heard)
      subscribe(
        pipe(
          own,
          switchMap(() => periodic(1e4)),
          fold(add, 0),
          debounceTime(1e3),
        ),
        noop,
      )
      return { own }
    })
    let built
    const Owner = () => void (built = useSystem(spec))
    const view = render(<Owner />, Mode)
    publish(incoming, 1)
    publish(built.own, 'mounted')
    view.unmount()
    publish(incoming, 2)
    publish(built.own, 'unmounted')
    jest.advanceTimersByTime(1)
    expect([heard.mock.calls, sent, jest.getTimerCount()]).toEqual([[[1]], ['hello', 'mounted'], 0])
  })
})

test.each([
  ['suspends', <Never key="" />, noop],
  ['fails', null, thrower(new Error('oops'))],
])('a render that %s starts nothing and leaves nothing', (_, child, finishBuild) => {
  const [runs, incoming, outgoing, heard] = [counted(), stream(), stream(), jest.fn()]
  const sent = watch(outgoing)
  function Owner() {
    useStreams(() => {
      subscribe(combineLatest(incoming), heard)
      subscribe(runs.source, heard)
      connect(statefulStream(1), outgoing)
      finishBuild()
    })
    return child
  }
  render(
    <Boundary>
      <Suspense>
        <Owner />
      </Suspense>
    </Boundary>,
  )
  publish(incoming, 1)
  expect([heard.mock.calls, sent, runs.starts]).toEqual([[], [], 0])
  if (!child) forgiveLoggedErrors()
})

test('a timer that is set while building runs from the mount', () => {
  const Show = () => useValue(useStreams(() => latest(pipe(statefulStream('late'), debounceTime(50)))))
  const view = render(<Show />)
  act(() => jest.advanceTimersByTime(49))
  expect(view.text()).toBe('0')
  act(() => jest.advanceTimersByTime(1))
  expect(view.text()).toBe('late')
})

test('a kept source that a render was first to ask for still starts', () => {
  const kept = remember(counted(({ next }) => next('ready')).source, { keep: true })
  const Show = () => useValue(useStreams(() => latest(kept)))
  expect(render(<Show />).text()).toBe('ready')
})

test('streams keep running behind a Suspense fallback, and are rebuilt when dependencies change', () => {
  const [first, second] = [counted(), counted()]
  function Owner({ runs, children }) {
    useStreams(() => latest(runs.source), [runs])
    return children
  }
  const view = render(
    <Suspense>
      <Owner runs={first} />
    </Suspense>,
  )
  view.update(
    <Suspense>
      <Owner runs={first}>
        <Never />
      </Owner>
    </Suspense>,
  )
  jest.runAllTimers()
  expect(first.stops).toBe(0)
  view.update(
    <Suspense>
      <Owner runs={second} />
    </Suspense>,
  )
  jest.runAllTimers()
  expect([first.stops, second.starts, second.stops]).toEqual([1, 1, 0])
})

test('a component that is removed behind a Suspense fallback is released too', async () => {
  const outgoing = stream()
  const sent = watch(outgoing)
  let own
  function Owner({ children }) {
    own = useStreams(() => {
      const own = stream()
      connect(own, outgoing)
      return own
    })
    return children
  }
  const view = render(
    <Suspense>
      <Owner />
    </Suspense>,
  )
  view.update(
    <Suspense>
      <Owner>
        <Never />
      </Owner>
    </Suspense>,
  )
  await null
  publish(own, 'hidden')
  view.update(null)
  await null
  publish(own, 'removed')
  expect(sent).toEqual(['hidden'])
})

// React 18 has no Activity.
if (Activity) {
  test('a hidden Activity stops its producers, and keeps its state for when it is shown', async () => {
    const runs = counted()
    const Sum = () => useValue(useStreams(() => latest(pipe(runs.source, scan(add, 0)))))
    const page = mode => (
      <Activity mode={mode}>
        <Sum />
      </Activity>
    )
    const view = render(page('visible'))
    act(() => runs.outlet.next(1))
    view.update(page('hidden'))
    await jest.runAllTimersAsync()
    expect(runs.stops).toBe(1)
    view.update(page('visible'))
    act(() => runs.outlet.next(2))
    expect(view.text()).toBe('3')
  })
}

test('each provider has its own system, which the components below it share', () => {
  const [counter, other] = [0, 1].map(() => system(() => ({ count: statefulStream(0) })))
  const systems = new Map()
  function Count({ id }) {
    systems.set(id, useSystem(counter))
    return useValue(systems.get(id).count)
  }
  const view = render(
    <>
      <SystemProvider spec={counter}>
        <Count id="a" />
        <SystemProvider spec={other}>
          <Count id="b" />
        </SystemProvider>
        <SystemProvider spec={counter} setup={({ count }) => publish(count, 7)}>
          <Count id="c" />
        </SystemProvider>
      </SystemProvider>
      <Count id="d" />
    </>,
  )
  act(() => publish(systems.get('a').count, 1))
  expect(view.text()).toBe('1170')
})

describe('systemToComponent', () => {
  const spec = system(() => {
    const [width, height, propsReady, pings] = [
      statefulStream(0),
      statefulStream(1),
      statefulStream(false),
      stream(),
    ]
    return {
      width,
      height,
      propsReady,
      pings,
      size: combineLatest(width, height),
      area: derive([width, height], (w, h) => w * h),
    }
  })
  const mapping = {
    required: { width: 'width' },
    optional: { height: 'height' },
    methods: { ping: 'pings' },
    events: { onSize: 'size', onReady: 'propsReady' },
  }

  test('publishes props in one batch, and follows event props', () => {
    const { Component, useEmitterValue } = systemToComponent(spec, mapping)
    const Area = () => useEmitterValue('area')
    const [onSize, onReady] = [jest.fn(), jest.fn()]
    const view = render(
      <Component width={2} onSize={onSize} onReady={onReady}>
        <Area />
      </Component>,
    )
    expect(view.text()).toBe('2')
    jest.clearAllMocks()
    view.update(
      <Component width={3} height={4} onSize={onSize} onReady={onReady}>
        <Area />
      </Component>,
    )
    view.update(
      <Component width={5}>
        <Area />
      </Component>,
    )
    expect([view.text(), onSize.mock.calls, onReady.mock.calls]).toEqual([
      '20',
      [[[3, 4]]],
      [[false], [true]],
    ])
  })

  test('gives methods to the ref, hooks to the tree, and other props to the root', () => {
    const [heard, rootProps, ref] = [jest.fn(), jest.fn(), createRef()]
    let setWidth
    function Root(props) {
      rootProps(props)
      made.useEmitter('pings', heard)
      setWidth = made.usePublisher('width')
      return made.useEmitterValue('width')
    }
    const made = systemToComponent(spec, mapping, Root)
    const view = render(
      <made.Component width={1} id="x" ref={ref} onSize={noop}>
        child
      </made.Component>,
    )
    ref.current.ping('hi')
    act(() => setWidth(9))
    expect([view.text(), heard.mock.calls]).toEqual(['9', [['hi']]])
    expect(rootProps).toHaveBeenLastCalledWith({ id: 'x', children: 'child' })
  })

  test('names a hook outside its component, and an unknown stream', () => {
    const { Component, useEmitterValue } = systemToComponent(spec, { required: { depth: 'depth' } })
    const Stray = () => useEmitterValue('area')
    expect(
      render(
        <Boundary>
          <Stray />
        </Boundary>,
      ).text(),
    ).toMatch("useEmitterValue: expected to be called inside its system's Component")
    expect(
      render(
        <Boundary>
          <Component />
        </Boundary>,
      ).text(),
    ).toMatch('the name of a stream of the system, got "depth"')
    forgiveLoggedErrors()
  })
})

test('an unmounted system keeps its last values readable', () => {
  let total
  const Owner = () => void (total = useStreams(() => latest(statefulStream(3))))
  render(<Owner />).unmount()
  expect(getValue(total)).toBe(3)
})
