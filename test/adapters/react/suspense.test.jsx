/** @jest-environment jsdom */
import { act, createRef, startTransition, Suspense, useLayoutEffect, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { derive, hold, of, periodic, publish, reload, resource, statefulStream } from 'brooklet'
import { useEmitter, usePropStream, useResource, useStreams, useValue } from 'brooklet/react'
import { Boundary, forgiveLoggedErrors, modes, render, settle } from './render'
import { counted, noop, range, server, thrower, watch } from '../../support/helpers'

const Name = ({ user }) => useResource(user)
const guarded = (children, ref) => (
  <Boundary ref={ref}>
    <Suspense fallback="wait">{children}</Suspense>
  </Boundary>
)
const inputsOf = calls => calls.map(({ input }) => input)

describe.each(modes)('in %s', (_, Mode) => {
  describe('a failure', () => {
    afterEach(forgiveLoggedErrors)

    test.each([
      ['alone', () => null],
      ['beside another watcher', ({ user }) => void useValue(user)],
    ])('is tried once more for each reset, %s', async (_, Other) => {
      const { calls, load } = server()
      const [user, boundary] = [resource(statefulStream(1), load), createRef()]
      const view = render(
        <>
          <Other user={user} />
          {guarded([<Name key={1} user={user} />, <Name key={2} user={user} />], boundary)}
        </>,
        Mode,
      )
      for (const attempt of range(4)) {
        await settle()
        expect([view.text(), calls.length]).toEqual(['wait', attempt + 1])
        await act(async () => calls[attempt].reject(new Error(attempt)))
        await settle(100)
        expect([view.text(), calls.length]).toEqual([`caught ${attempt}`, attempt + 1])
        forgiveLoggedErrors()
        act(() => boundary.current.setState({ error: undefined }))
      }
      await settle()
      await act(async () => calls[4].resolve('a'))
      expect(view.text()).toBe('aa')
    })

    test.each([
      ['rejects at once', () => Promise.reject(new Error('no'))],
      ['throws', thrower(new Error('no'))],
    ])('of a load that %s never loops, and a later visit tries again', async (_, fail) => {
      const load = jest.fn(fail)
      const page = guarded(<Name user={resource(statefulStream(1), load)} />)
      const view = render(page, Mode)
      for (const visits of [1, 2]) {
        await settle(5000)
        expect([view.text(), load.mock.calls.length]).toEqual(['caught no', visits])
        view.update(null)
        await settle(100)
        view.update(page)
      }
      await settle()
    })

    test('that came after its page was left is not shown to a later visit', async () => {
      const { calls, load } = server()
      const page = guarded(<Name user={resource(statefulStream(1), load)} />)
      const view = render(page, Mode)
      view.update(null)
      await act(async () => calls[0].reject(new Error('no')))
      await settle(11_000)
      view.update(page)
      await settle()
      expect([view.text(), calls.length]).toEqual(['wait', 2])
    })

    test('of a reload is thrown, and the reset shows the old value while it tries again', async () => {
      const { calls, load } = server()
      const [user, boundary] = [resource(statefulStream(1), load), createRef()]
      const view = render(guarded(<Name user={user} />, boundary), Mode)
      await act(async () => calls[0].resolve('old'))
      act(() => reload(user))
      await act(async () => calls[1].reject(new Error('no')))
      await settle(100)
      expect(view.text()).toBe('caught no')
      await act(async () => boundary.current.setState({ error: undefined }))
      expect([view.text(), calls.length]).toEqual(['old', 3])
    })
  })

  test('pages that are left while they load do not make the next one fail', async () => {
    const { calls, load } = server()
    const Page = () => guarded(<Name user={useStreams(() => resource(statefulStream(1), load))} />)
    const view = render(null, Mode)
    for (const page of range(20)) {
      view.update(<Page key={page} />)
      view.update(null)
      await act(async () => calls.at(-1).resolve('unread'))
    }
    view.update(<Page />)
    await act(async () => calls.at(-1).resolve('read'))
    expect(view.text()).toBe('read')
  })

  test('many rows, each with a resource from one function, all load', async () => {
    const Row = ({ id }) =>
      guarded(<Name user={useStreams(() => resource(statefulStream(id), async n => n % 10))} />)
    const view = render(
      range(40).map(id => <Row key={id} id={id} />),
      Mode,
    )
    await settle()
    expect(view.text()).toBe('0123456789'.repeat(4))
  })

  test('a resource made inside the boundary for two children is an error too', async () => {
    const load = jest.fn(async () => 'value')
    function Both() {
      const user = useStreams(() => resource(statefulStream(1), load))
      return range(2).map(key => <Name key={key} user={user} />)
    }
    const view = render(guarded(<Both />), Mode)
    await settle(5000)
    expect(view.text()).toMatch('caught useResource: each render makes a new resource')
    await settle(5000)
    forgiveLoggedErrors()
  })

  test.each([
    ['a resource', (id, load) => resource(id, load)],
    ['a value derived from one', (id, load) => derive([resource(id, load)], ({ status }) => status)],
    ['a hold', (id, load) => hold(periodic(5, load()), 'none')],
  ])('useValue of %s that is made in each render is an error', async (_, make) => {
    const [id, load] = [statefulStream(1), jest.fn(async () => 'value')]
    const Inline = () => void useValue(make(id, load))
    const view = render(guarded(<Inline />), Mode)
    for (const ms of Array(8).fill(5)) await settle(ms)
    expect(view.text()).toMatch(/^caught useValue: expected the same emitter .+ useStreams$/)
    expect(load.mock.calls.length).toBeLessThan(20)
    forgiveLoggedErrors()
  })

  test('useValue takes an inline derived value, and a resource that gives way to the next at each answer', async () => {
    const count = statefulStream(0)
    function Pages() {
      const [page, setPage] = useState(0)
      const loading = useStreams(() => resource(statefulStream(page), async n => n), [page])
      useEmitter(loading, ({ status }) => status === 'ready' && page < 12 && setPage(page + 1))
      return `${useValue(loading).value} ${useValue(derive([count], n => n % 2))}`
    }
    const view = render(<Pages />, Mode)
    for (const n of range(14)) await act(async () => publish(count, n))
    expect(view.text()).toBe('12 1')
  })

  test('a page that is left while suspended starts no further request, and lets go', async () => {
    const { calls, load } = server()
    const id = statefulStream(1)
    const view = render(guarded(<Name user={resource(id, load)} />), Mode)
    await act(async () => publish(id, 2))
    view.update(null)
    for (const next of [3, 4]) await act(async () => publish(id, next))
    expect(calls.map(({ input, signal }) => [input, signal.aborted])).toEqual([
      [1, true],
      [2, true],
    ])
    await settle(5000)
    expect(jest.getTimerCount()).toBe(0)
  })

  test('a live load whose page was left stops after its first value', async () => {
    const runs = counted()
    render(guarded(<Name user={resource(statefulStream(1), () => runs.source)} />), Mode).update(null)
    await act(async () => runs.outlet.next('a'))
    await settle(2000)
    expect(runs).toMatchObject({ starts: 1, stops: 1 })
  })

  describe.each(['the same component', 'a child'])('with a prop as its input, read in %s,', where => {
    function setUp() {
      const { calls, load } = server()
      const commits = new Set()
      function Show({ id, user }) {
        const shown = `${id}:${useResource(user)}`
        useLayoutEffect(() => void commits.add(shown))
        return shown
      }
      const ids = statefulStream(1)
      function Page({ id }) {
        const inputs = usePropStream(id)
        const user = useStreams(() => resource(inputs, load))
        const [isOpen, setOpen] = useState(false)
        useLayoutEffect(() => setOpen(true), [])
        // It has to be mounted before it may suspend itself.
        const own = where === 'the same component'
        const ready = useStreams(() => resource(ids, () => of('none')))
        if (own) return Show({ id: isOpen ? id : 0, user: isOpen ? user : ready })
        return <Suspense fallback="wait">{<Show id={id} user={user} />}</Suspense>
      }
      const page = id => guarded(<Page id={id} />)
      return { calls, commits, page, answer: (at, value) => act(async () => calls[at].resolve(value)) }
    }

    test('no commit has the new prop beside the old data', async () => {
      const { calls, commits, page, answer } = setUp()
      const view = render(page(1), Mode)
      await answer(0, 'one')
      view.update(page(2))
      await answer(1, 'two')
      commits.delete('0:none')
      expect([[...commits], inputsOf(calls)]).toEqual([
        ['1:one', '2:two'],
        [1, 2],
      ])
    })

    test('a transition keeps the old page', async () => {
      const { calls, page, answer } = setUp()
      const view = render(page(1), Mode)
      await answer(0, 'one')
      await act(async () => startTransition(() => view.root.render(<Mode>{page(2)}</Mode>)))
      await settle(5000)
      expect(view.text()).toBe('1:one')
      await answer(1, 'two')
      expect([view.text(), inputsOf(calls)]).toEqual(['2:two', [1, 2]])
    })
  })

  test.each([
    ['answers at once', n => of(`user ${n}`)],
    ['answers later', async n => `user ${n}`],
  ])('a load that %s hydrates for the input of the server, and then updates', async (_, load) => {
    const id = statefulStream(1)
    const user = resource(id, load)
    const Both = () => <p>{`${useResource(user)} ${useValue(user).status}`}</p>
    const container = document.createElement('div')
    container.innerHTML = '<!--$--><p>user 1 ready</p><!--/$-->'
    const onRecoverableError = jest.fn()
    publish(id, 2)
    const page = (
      <Mode>
        <Suspense>
          <Both />
        </Suspense>
      </Mode>
    )
    await act(async () => void hydrateRoot(container, page, { onRecoverableError }))
    await settle()
    expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['user 2 ready', []])
  })

  test('useValue alone hydrates as loading, whatever has been loaded since', () => {
    const user = resource(statefulStream(1), n => of(n))
    watch(user)
    const Status = () => useValue(user).status
    const container = Object.assign(document.createElement('div'), { innerHTML: 'loading' })
    const onRecoverableError = jest.fn(noop)
    act(() => void hydrateRoot(container, <Status />, { onRecoverableError }))
    expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['ready', []])
  })
})
