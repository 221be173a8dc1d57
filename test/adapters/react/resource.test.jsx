/** @jest-environment jsdom */
import { of, publish, reload, resource, statefulStream } from 'brooklet'
import { act, startTransition, Suspense } from 'react'
import { useResource, useStreams, useValue } from 'brooklet/react'
import { Boundary, forgiveLoggedErrors, modes, render, settle } from './render'
import { counted, range, server } from '../../support/helpers'

const Name = ({ user }) => useResource(user)

describe.each(modes)('in %s', (_, Mode) => {
  function setUp() {
    const { calls, load } = server()
    const id = statefulStream(1)
    const user = resource(id, load)
    const page = (
      <Boundary>
        <Suspense fallback="wait">
          <Name user={user} />
        </Suspense>
      </Boundary>
    )
    return { calls, id, user, page, answer: (at, value) => act(async () => calls[at].resolve(value)) }
  }

  test('it suspends for each input, on one request, and not for a reload', async () => {
    const { calls, id, user, page, answer } = setUp()
    const view = render(page, Mode)
    expect(view.text()).toBe('wait')
    await answer(0, 'one')
    await settle(5000)
    expect([view.text(), calls.length]).toEqual(['one', 1])
    act(() => reload(user))
    expect(view.text()).toBe('one')
    act(() => publish(id, 2))
    expect(view.text()).toMatch('wait')
    await answer(2, 'two')
    expect([view.text(), calls.map(({ input }) => input)]).toEqual(['two', [1, 1, 2]])
  })

  test('in a transition the old page stays until the value is there', async () => {
    const { calls, page, answer } = setUp()
    const view = render(
      <Boundary>
        <Suspense fallback="wait">home</Suspense>
      </Boundary>,
      Mode,
    )
    await act(async () => startTransition(() => view.root.render(<Mode>{page}</Mode>)))
    expect(view.text()).toBe('home')
    await answer(0, 'one')
    expect([view.text(), calls.length]).toEqual(['one', 1])
  })

  test('a failure goes to the boundary', async () => {
    const { calls, page } = setUp()
    const view = render(page, Mode)
    await act(async () => calls[0].reject(new Error('oops')))
    await settle(5000)
    expect([view.text(), calls.length]).toEqual(['caught oops', 1])
    forgiveLoggedErrors()
  })

  test('ten useValue watchers cause one request, which the unmount aborts', async () => {
    const { calls, user } = setUp()
    const Status = () => useValue(user).status[0]
    const view = render(
      range(10).map(key => <Status key={key} />),
      Mode,
    )
    expect(view.text()).toBe('l'.repeat(10))
    view.unmount()
    await settle()
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true])
  })

  test('a live load runs once from the suspended render to the unmount', async () => {
    const runs = counted()
    const view = render(
      <Suspense>
        <Name user={resource(statefulStream(1), () => runs.source)} />
      </Suspense>,
      Mode,
    )
    for (const value of ['a', 'b']) await act(async () => runs.outlet.next(value))
    expect(view.text()).toBe('b')
    view.unmount()
    await settle()
    expect(runs).toMatchObject({ starts: 1, stops: 1 })
  })

  test('a resource that is made in the component that suspends is an error, and no loop', async () => {
    const load = jest.fn(async () => 'value')
    const Own = () => useResource(useStreams(() => resource(statefulStream(1), load)))
    const view = render(
      <Boundary>
        <Suspense>
          <Own />
        </Suspense>
      </Boundary>,
      Mode,
    )
    await settle(5000)
    expect(view.text()).toMatch('caught useResource: each render makes a new resource')
    expect(load.mock.calls.length).toBeLessThan(20)
    forgiveLoggedErrors()
  })
})

test('a load that answers at once does not suspend', () => {
  expect(render(<Name user={resource(statefulStream(1), n => of(n))} />).text()).toBe('1')
})
