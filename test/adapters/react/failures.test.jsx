/** @jest-environment jsdom */
import fc from 'fast-check'
import { act, createRef, startTransition, Suspense, useEffect, useState } from 'react'
import { renderToStaticMarkup } from 'react-dom/server.node'
import { init, publish, resource, statefulStream, system } from 'brooklet'
import { countLoads, forget, invalidate, prime, query } from 'brooklet/query'
import {
  resetFailures,
  SystemProvider,
  usePropStream,
  useResource,
  useStreams,
  useSystem,
  useValue,
} from 'brooklet/react'
import { seeded } from '../../properties/graphs'
import { setUp } from '../../query/setUp'
import { counted, server } from '../../support/helpers'
import { Boundary, forgiveLoggedErrors, modes, render, settle } from './render'

const Show = ({ of }) => useResource(of)
const Status = ({ of }) => useValue(of).value ?? 'none'
const after = ms => new Promise(resolve => setTimeout(resolve, ms))

/** Lets React render between timers, as it does outside a test. */
async function pass(ms, step = 50) {
  for (let left = ms; left > 0; left -= step) await settle(step)
}

/** A key says how long its load takes, and whether it fails. */
function timedQuery() {
  const requests = []
  const item = query(async ({ name, ms, fails }) => {
    requests.push(name)
    await after(ms)
    if (fails) throw new Error(name)
    return name
  })
  const widget = key => (
    <Boundary key={key.name}>
      <Show of={item(key)} />
    </Boundary>
  )
  return { requests, item, widget }
}

afterEach(resetFailures)

describe.each(modes)('in %s', (_, Mode) => {
  describe('a failure', () => {
    afterEach(forgiveLoggedErrors)

    function show(children, isTransition) {
      const view = render(<Suspense fallback="wait">{isTransition ? 'home' : children}</Suspense>, Mode)
      const next = (
        <Mode>
          <Suspense fallback="wait">{children}</Suspense>
        </Mode>
      )
      if (isTransition) act(() => startTransition(() => view.root.render(next)))
      return view
    }

    test('among any widgets is shown after one request, and no fallback is left standing', () => {
      const widgets = fc.array(
        fc.record({
          ms: fc.constantFrom(0, 30, 400, 600, 1020, 2500, 12_000),
          fails: fc.boolean(),
          isAlone: fc.boolean(),
        }),
        { minLength: 2, maxLength: 4 },
      )
      const play = async (keys, isTransition) => {
        const { requests, widget } = timedQuery()
        const named = keys.map((key, at) => ({ ...key, name: 'abcd'[at] }))
        const place = key =>
          key.isAlone ? (
            <Suspense key={key.name} fallback="own wait">
              {widget(key)}
            </Suspense>
          ) : (
            widget(key)
          )
        const view = show(named.map(place), isTransition)
        await pass(3000)
        await pass(Math.max(...keys.map(({ ms }) => ms)), 500)
        const text = view.text()
        view.unmount()
        expect([text, requests.sort()]).toEqual([
          named.map(({ name, fails }) => (fails ? `caught ${name}` : name)).join(''),
          named.map(({ name }) => name),
        ])
      }
      // An answer that has gone stale by the time its outer boundary shows must not load again.
      const quickInsideSlow = [[{ ms: 0, isAlone: true }, { ms: 12_000 }], false]
      return fc.assert(fc.asyncProperty(widgets, fc.boolean(), play), {
        ...seeded(40),
        examples: [quickInsideSlow],
      })
    })

    test("beside somebody else's promise takes at most two requests", async () => {
      const { requests, widget } = timedQuery()
      let promise = after(3000).then(() => (promise = undefined))
      const Foreign = () => {
        if (promise) throw promise
      }
      const view = show([widget({ name: 'a', ms: 400, fails: true }), <Foreign key="foreign" />])
      await pass(5000)
      expect([view.text(), requests]).toEqual(['caught a', ['a', 'a']])
    })

    test('that took a waiting sibling with it is tried again by a reset', async () => {
      const [{ requests, item }, boundary] = [timedQuery(), createRef()]
      const keys = [
        { name: 'slow', ms: 9000 },
        { name: 'a', ms: 400, fails: true },
      ]
      const widgets = keys.map(key => <Show key={key.name} of={item(key)} />)
      const view = render(
        <Boundary ref={boundary}>
          <Suspense>{widgets}</Suspense>
        </Boundary>,
        Mode,
      )
      await pass(700)
      expect(view.text()).toBe('caught a')
      await act(async () => boundary.current.setState({ error: undefined }))
      expect(requests).toEqual(['slow', 'a', 'a'])
    })

    async function failed() {
      const [parts, boundary] = [setUp(), createRef()]
      render(
        <Boundary ref={boundary}>
          <Suspense>
            <Show of={parts.item()} />
          </Suspense>
        </Boundary>,
        Mode,
      )
      await act(() => parts.refuse(0, new Error('down')))
      return { ...parts, reset: () => act(async () => boundary.current.setState({ error: undefined })) }
    }

    test('is tried again at once after resetFailures', async () => {
      const { calls, reset } = await failed()
      resetFailures()
      await reset()
      expect(calls.length).toBe(2)
    })

    test('is tried again where timers fire only on frames', async () => {
      const original = setTimeout
      const onFrames = jest
        .spyOn(globalThis, 'setTimeout')
        .mockImplementation((action, ms = 0) => original(action, Math.floor(ms / 16) * 16 + 16))
      const { calls, reset } = await failed()
      await pass(500)
      onFrames.mockRestore()
      await reset()
      expect(calls.length).toBe(2)
    })
  })

  test('a key that an effect keeps following up is no error', async () => {
    const { item } = timedQuery()
    function Page() {
      const [count, setCount] = useState(0)
      useEffect(() => void (count < 30 && after(20).then(() => setCount(count + 1))), [count])
      return (
        <Suspense fallback="wait">
          <Show of={item({ name: `${count}`, ms: 10 })} />
        </Suspense>
      )
    }
    const view = render(<Page />, Mode)
    await pass(3000)
    expect(view.text()).toBe('30')
  })

  test('a query that is made in the component that suspends is an error', async () => {
    const Own = () => useResource(query(async () => 'value')())
    const view = render(
      <Boundary>
        <Suspense>
          <Own />
        </Suspense>
      </Boundary>,
      Mode,
    )
    await settle()
    expect(view.text()).toMatch('each render makes a new resource')
    forgiveLoggedErrors()
  })

  test.each([[500], [10_000]])(
    'a quiet socket is let go within ten seconds of leaving, in steps of %i ms',
    async step => {
      const runs = counted()
      const view = render(
        <Suspense>
          <Show of={query(() => runs.source)()} />
        </Suspense>,
        Mode,
      )
      await pass(31_000, 500)
      expect(runs).toMatchObject({ starts: 1, stops: 0 })
      view.update(null)
      await pass(10_000, step)
      expect(runs).toMatchObject({ starts: 1, stops: 1 })
    },
  )

  test('a synchronous act with a load pending leaves no warning', async () => {
    const view = render(
      <Suspense fallback="wait">
        <Show of={setUp().item()} />
      </Suspense>,
      Mode,
    )
    await jest.advanceTimersByTimeAsync(2000)
    expect([view.text(), console.error.mock.calls]).toEqual(['wait', []])
  })

  test('invalidate distrusts the load of a transition', async () => {
    const { calls, load } = server()
    let user
    function Page({ id }) {
      const ids = usePropStream(id)
      const own = useStreams(() => resource(ids, load))
      useEffect(() => void (user = own))
      return (
        <Suspense>
          <Show of={own} />
        </Suspense>
      )
    }
    const view = render(<Page id={1} />, Mode)
    await act(async () => calls[0].resolve('one'))
    await act(async () =>
      startTransition(() =>
        view.root.render(
          <Mode>
            <Page id={2} />
          </Mode>,
        ),
      ),
    )
    await act(async () => void invalidate(user))
    await act(async () => calls[1].resolve('old two'))
    await act(async () => calls.findLast(({ input }) => input === 2).resolve('new two'))
    expect(view.text()).toBe('new two')
  })

  test('a count of loads follows a render that suspends, with no warning', async () => {
    const { item, answer } = setUp()
    const count = countLoads({ item })
    const Count = () => useValue(count)
    const page = keys => (
      <>
        <Count />
        <Suspense>
          {keys.map(key => (
            <Show key={key} of={item(key)} />
          ))}
        </Suspense>
      </>
    )
    const view = render(page([]), Mode)
    await act(async () => view.update(page([1])))
    expect(view.text()).toBe('1')
    await act(() => answer(0, ' done'))
    expect(view.text()).toBe('0 done')
  })
})

test('static markup does not print a value that was forgotten', () => {
  const { item } = setUp()
  prime(item(), 'secret')
  forget(item)
  expect(renderToStaticMarkup(<Status of={item()} />)).toBe('none')
})

test('a provider gives the tree a system that was made outside, and does not own it', () => {
  const spec = system(() => ({ name: statefulStream('guest') }))
  const built = init(spec)
  const Name = () => useValue(useSystem(spec).name)
  const view = render(
    <SystemProvider spec={spec} value={built}>
      <Name />
    </SystemProvider>,
  )
  act(() => publish(built.name, 'member'))
  expect(view.text()).toBe('member')
  expect(() => render(<SystemProvider spec={spec} value={built} setup={() => {}} />)).toThrow(
    'expected value or setup',
  )
  forgiveLoggedErrors()
})
