/** @jest-environment jsdom */
import { act, createRef, memo, startTransition, Suspense, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { dehydrate, forget, hydrate, invalidate, prime } from 'brooklet/query'
import { reload } from 'brooklet'
import { useResource, useValue } from 'brooklet/react'
import { setUp } from '../../query/setUp'
import { Boundary, forgiveLoggedErrors, modes, render, settle } from './render'

const Show = ({ of }) => useResource(of)
const guarded = (children, ref) => (
  <Boundary ref={ref}>
    <Suspense fallback="wait">{children}</Suspense>
  </Boundary>
)

describe.each(modes)('in %s', (_, Mode) => {
  test('a transition keeps the old page, and going back makes no request', async () => {
    const { item, calls, answer } = setUp({ freshFor: Infinity })
    let go
    function Page() {
      const [id, setId] = useState(1)
      go = next => act(async () => startTransition(() => setId(next)))
      return guarded(<Show of={item(id)} />)
    }
    const view = render(<Page />, Mode)
    await act(() => answer(0, 'one'))
    await go(2)
    expect(view.text()).toBe('one')
    await act(() => answer(1, 'two'))
    expect(view.text()).toBe('two')
    await go(1)
    expect([view.text(), calls.length]).toEqual(['one', 2])
  })

  test.each([
    ['one component', item => () => useResource(item(1)) + useResource(item(2))],
    ['two siblings', item => () => [1, 2].map(id => <Show key={id} of={item(id)} />)],
  ])('with no freshness and no keeping, a quick answer waits for a slow one in %s', async (_, make) => {
    const { item, calls, answer } = setUp({ freshFor: 0, keepFor: 0 })
    const Page = make(item)
    const view = render(guarded(<Page />), Mode)
    await act(() => answer(0, 'quick '))
    for (const ms of [500, 5000, 60_000]) await settle(ms)
    await act(() => answer(1, 'slow'))
    await settle(5000)
    expect([view.text(), calls.length]).toEqual(['quick slow', 2])
  })

  test('a refresh renders only the rows that changed, and its failure is not thrown, but that of a reload is', async () => {
    const { item, answer, refuse } = setUp()
    const rendered = new Set()
    const Row = memo(({ row }) => (rendered.add(row.text), row.text))
    const List = () => useResource(item()).map((row, key) => <Row key={key} row={row} />)
    prime(item(), [{ text: 'a' }, { text: 'b' }])
    const view = render(guarded(<List />), Mode)
    rendered.clear()
    act(() => void invalidate(item))
    await act(() => refuse(0, new Error('down')))
    expect(view.text()).toBe('ab')
    act(() => void invalidate(item))
    await act(() => answer(1, [{ text: 'a' }, { text: 'c' }]))
    expect([view.text(), [...rendered]]).toEqual(['ac', ['c']])
    act(() => reload(item()))
    await act(() => refuse(2, new Error('down')))
    expect(view.text()).toBe('caught down')
    forgiveLoggedErrors()
  })

  test('forget shows the fallback, and a reset tries a failed entry again', async () => {
    const { item, calls, answer, refuse } = setUp()
    const boundary = createRef()
    prime(item(), 'first user')
    const view = render(guarded(<Show of={item()} />, boundary), Mode)
    await act(async () => forget(item))
    expect(view.text()).toBe('wait')
    await act(() => refuse(0, new Error('down')))
    await settle(100)
    forgiveLoggedErrors()
    await act(async () => boundary.current.setState({ error: undefined }))
    await act(() => answer(1, 'next user'))
    expect([view.text(), calls.length]).toEqual(['next user', 2])
  })

  test.each([
    ['before', (change, hydrateNow) => hydrateNow(change())],
    ['after', (change, hydrateNow) => change(hydrateNow())],
  ])('an entry that changed %s hydrate matches the markup, and then updates', async (_, inOrder) => {
    const [onServer, { item, calls }] = [setUp(), setUp()]
    prime(onServer.item(1), 'served')
    inOrder(
      () => prime(item(1), 'changed'),
      () => hydrate({ item }, dehydrate(onServer)),
    )
    const Both = () => `${useValue(item(1)).value} ${useResource(item(1))}`
    const container = Object.assign(document.createElement('div'), { innerHTML: 'served served' })
    const onRecoverableError = jest.fn()
    await act(
      async () =>
        void hydrateRoot(
          container,
          <Mode>
            <Both />
          </Mode>,
          { onRecoverableError },
        ),
    )
    expect([container.textContent, onRecoverableError.mock.calls, calls]).toEqual(['changed changed', [], []])
  })
})
