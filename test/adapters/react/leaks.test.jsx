/** @jest-environment jsdom */
import {
  combineLatest,
  connect,
  debounceTime,
  defer,
  delay,
  derive,
  fromObservable,
  getValue,
  hold,
  merge,
  mergeMap,
  never,
  periodic,
  pipe,
  publish,
  remember,
  share,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  subscribe,
  switchMap,
  system,
} from 'brooklet'
import fc from 'fast-check'
import { act, Activity, Fragment, startTransition, Suspense, useLayoutEffect } from 'react'
import { BehaviorSubject } from 'rxjs'
import { systemToComponent, useEmitter, useLatest, usePropStream, useStreams, useValue } from 'brooklet/react'
import { seeded } from '../../properties/graphs'
import { checkInvariants } from '../../properties/invariants'
import { modes, render, settle, Suspend } from './render'
import { counted, noop, server, watch } from '../../support/helpers'

/** A socket that is opened only after a promise. */
function socketAfterToken() {
  const sockets = counted(({ next }) => next('open'))
  const rooms = statefulStream('a')
  const build = () =>
    statefulStreamFromEmitter(
      pipe(
        rooms,
        switchMap(async room => room),
        switchMap(() => share(sockets.source)),
      ),
      '',
    )
  return {
    sockets,
    Room: ({ children }) => (
      <>
        {useValue(useStreams(build))}
        {children}
      </>
    ),
  }
}

describe.each(modes)('in %s', (_, Mode) => {
  test('what follows a promise starts only for the render that is mounted', async () => {
    const { sockets, Room } = socketAfterToken()
    const page = isWaiting => (
      <Suspense>
        <Room>
          <Suspend when={isWaiting} />
        </Room>
      </Suspense>
    )
    const view = render(page(true), Mode)
    await settle()
    expect(sockets.starts).toBe(0)
    view.update(page(false))
    await settle()
    expect(view.text()).toBe('open')
    view.unmount()
    await settle()
    expect(sockets).toMatchObject({ starts: 1, stops: 1 })
  })

  test('useEmitter and event props hear what is published behind a fallback, and each replay once', () => {
    const [count, heard] = [statefulStream(0), { hook: [], prop: [] }]
    const { Component } = systemToComponent(
      system(() => ({ count })),
      { events: { onCount: 'count' } },
    )
    const onCount = value => heard.prop.push(value)
    const Listener = () => useEmitter(count, value => heard.hook.push(value))
    const page = isWaiting => (
      <Suspense>
        <Listener />
        <Component onCount={onCount} />
        <Suspend when={isWaiting} />
      </Suspense>
    )
    const view = render(page(false), Mode)
    view.update(page(true))
    for (const value of [1, 2]) publish(count, value)
    view.update(page(false))
    view.unmount()
    publish(count, 3)
    expect(heard).toEqual({ hook: [0, 1, 2], prop: [0, 1, 2] })
  })

  test("a child's mount effect reaches its parent's outward connection and useLatest", () => {
    const [outgoing, outside] = [stream(), stream()]
    const sent = watch(outgoing)
    function Child({ own }) {
      useLayoutEffect(() => [own, outside].forEach(target => publish(target, 'hello')), [])
    }
    function Parent() {
      const { own, joined } = useStreams(() => {
        const own = stream()
        connect(own, outgoing)
        return { own, joined: combineLatest(own, outside) }
      })
      return (
        <>
          {[useLatest(own, 'no'), useLatest(outside, 'no'), useLatest(joined, 'no')].join()}
          <Child own={own} />
        </>
      )
    }
    expect(render(<Parent />, Mode).text()).toBe('hello,hello,hello,hello')
    // StrictMode runs the child's effect twice.
    expect(sent).toEqual(Mode === Fragment ? ['hello'] : ['hello', 'hello'])
  })

  test('an owned copy of a store catches up with a change between render and commit', () => {
    const subject = new BehaviorSubject(1)
    const source = fromObservable(subject)
    watch(source)
    const Change = () => useLayoutEffect(() => subject.next(2), [])
    const Copy = () => (
      <>
        {useValue(useStreams(() => statefulStreamFromEmitter(source, 0)))}
        <Change />
      </>
    )
    expect(render(<Copy />, Mode).text()).toBe('2')
  })

  test('hold listens from the mount to the unmount, also through a derived value', async () => {
    const runs = counted()
    const doubled = derive([hold(runs.source, 1)], n => n * 2)
    const Show = () => useValue(doubled)
    const view = render(<Show />, Mode)
    act(() => runs.outlet.next(2))
    expect(view.text()).toBe('4')
    view.unmount()
    await settle()
    expect(runs).toMatchObject({ starts: 1, stops: 1 })
  })
})

test('a kept source is not started by a render that is thrown away', async () => {
  const runs = counted()
  const kept = remember(runs.source, { keep: true })
  const Owner = () => (useStreams(() => subscribe(kept, noop)), (<Suspend />))
  render(
    <Suspense>
      <Owner />
    </Suspense>,
  )
  await settle()
  expect(runs.starts).toBe(0)
})

test('what a component has made goes on working for others after it has gone', () => {
  const outside = statefulStream(1)
  let doubled
  const Owner = () => void (doubled = useStreams(() => derive([outside], n => n * 2)))
  const view = render(<Owner />)
  const seen = watch(doubled)
  view.unmount()
  publish(outside, 2)
  expect(seen).toEqual([2, 4])
})

// React 18 has no Activity.
if (Activity) {
  test('a component that is removed while hidden is released', () => {
    const [heard, signals] = [jest.fn(), []]
    function Owner() {
      useStreams(() => {
        subscribe(pipe(statefulStream(1), debounceTime(50)), heard)
        subscribe(
          defer(({ signal }) => (signals.push(signal), never())),
          noop,
        )
      })
    }
    const view = render(
      <Activity>
        <Owner />
      </Activity>,
      Fragment,
    )
    view.update(
      <Activity mode="hidden">
        <Owner />
      </Activity>,
    )
    view.update(null)
    jest.runAllTimers()
    expect([heard.mock.calls, signals.map(({ aborted }) => aborted)]).toEqual([[], [true]])
  })

  test.each([noop, watch])(
    'a hidden component takes no answer and no change until it is shown (%#)',
    async watchToo => {
      const [subject, { calls, load }] = [new BehaviorSubject('old'), server()]
      const source = fromObservable(subject)
      watchToo(source)
      const build = () =>
        [source, defer(context => load(0, context))].map(each => statefulStreamFromEmitter(each, '?'))
      let copies
      const Show = () => (copies = useStreams(build)).map(copy => useValue(copy)).join()
      const page = mode => (
        <Activity mode={mode}>
          <Show />
        </Activity>
      )
      const view = render(page('visible'), Fragment)
      view.update(page('hidden'))
      subject.next('new')
      calls[0].resolve('answer')
      await settle()
      expect(copies.map(getValue)).toEqual(['old', '?'])
      view.update(page('visible'))
      expect(view.text()).toBe('new,answer')
    },
  )
}

test.each(modes)(
  'after random mounts, hides, suspensions, props and answers in %s, every producer has stopped',
  async (_, Mode) => {
    const steps = fc.array(
      fc.constantFrom(
        'isMounted',
        'isMounted',
        'isHidden',
        'isWaiting',
        'room',
        'transition',
        'answer',
        'wait',
      ),
      { maxLength: 14, size: 'max' },
    )
    const Hider = Activity ?? (({ children }) => children)
    const property = fc.asyncProperty(steps, async steps => {
      const [all, { calls, load }] = [[], server()]
      const socket = () => all[all.push(counted(({ next }) => next(1))) - 1].source
      const outside = remember(socket())
      function Room({ room, isWaiting }) {
        const rooms = usePropStream(room)
        const { copy, held } = useStreams(() => {
          subscribe(pipe(periodic(5), debounceTime(20)), noop)
          const opened = pipe(
            rooms,
            switchMap(load),
            switchMap(() => share(socket())),
          )
          return {
            copy: statefulStreamFromEmitter(merge(opened, outside), 0),
            held: hold(pipe(rooms, delay(2), mergeMap(socket)), 0),
          }
        }, [room > 1])
        useEmitter(outside, noop)
        return (
          <>
            {useValue(copy) + useValue(held) + useLatest(outside, 0)}
            <Suspend when={isWaiting} />
          </>
        )
      }
      const state = { isMounted: false, isHidden: false, isWaiting: false, room: 0 }
      const page = () => (
        <Suspense>
          <Hider mode={state.isHidden ? 'hidden' : 'visible'}>{state.isMounted && <Room {...state} />}</Hider>
        </Suspense>
      )
      const answer = () => calls.splice(0).forEach(({ resolve }) => resolve())
      const view = render(page(), Mode)
      for (const step of steps) {
        if (step === 'answer') await act(async () => answer())
        else if (step === 'wait') await settle(3)
        else if (step === 'transition') {
          state.room++
          act(() => startTransition(() => view.root.render(<Mode>{page()}</Mode>)))
        } else {
          state[step] = step === 'room' ? state.room + 1 : !state[step]
          view.update(page())
        }
        checkInvariants([outside])
      }
      view.unmount()
      answer()
      await settle(1000)
      expect(all.filter(({ starts, stops }) => starts !== stops)).toEqual([])
      expect(jest.getTimerCount()).toBe(0)
    })
    await fc.assert(property, seeded(150))
  },
)
