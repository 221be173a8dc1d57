/** @jest-environment jsdom */
import { act, memo, Suspense, useDeferredValue } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { derive, keyed, publish, statefulStream, update } from 'brooklet'
import { useValue } from 'brooklet/react'
import { modes, render } from './render'

function setUp() {
  const list = statefulStream(['a', 'b', 'c'].map(id => ({ id, text: id })))
  const { ids, row } = keyed(list, ({ id }) => id)
  const rendered = new Set()
  const Row = memo(({ id }) => (rendered.add(id), (<i>{useValue(row(id)).text}</i>)))
  return { list, ids, row, rendered, List: () => useValue(ids).map(id => <Row key={id} id={id} />) }
}

test.each(modes)(
  'in %s, a sort renders no row, and one that changes as it is removed no error',
  (_, Mode) => {
    const { list, row, rendered, List } = setUp()
    const view = render(<List />, Mode)
    rendered.clear()
    act(() => update(list, all => all.toReversed()))
    expect([view.text(), rendered.size]).toEqual(['cba', 0])
    act(() => {
      publish(row('b'), { id: 'b', text: 'B' })
      update(list, all => all.filter(({ id }) => id !== 'b'))
    })
    expect(view.text()).toBe('ca')
  },
)

test('rows that have changed or gone since the server rendered them hydrate, and then update', () => {
  const { list, row, List } = setUp()
  publish(row('a'), { id: 'a', text: 'A' })
  update(list, all => all.slice(0, 2))
  const container = Object.assign(document.createElement('div'), { innerHTML: '<i>a</i><i>b</i><i>c</i>' })
  const onRecoverableError = jest.fn()
  act(() => void hydrateRoot(container, <List />, { onRecoverableError }))
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['Ab', []])
})

test('rows that are deferred as streams outlive their items, also while one is suspended', async () => {
  const { list, ids, row } = setUp()
  const rows = derive([ids], all => all.map(id => ({ id, item: row(id) })))
  let finish
  let loading = new Promise(resolve => (finish = () => resolve((loading = undefined))))
  function Row({ id, item }) {
    if (id === 'b' && loading) throw loading
    if (id === 'slow') throw new Promise(() => {})
    return useValue(item).text
  }
  const List = () =>
    useDeferredValue(useValue(rows)).map(({ id, item }) =>
      id === 'b' ? (
        <Suspense key={id} fallback="…">
          <Row id={id} item={item} />
        </Suspense>
      ) : (
        <Row key={id} id={id} item={item} />
      ),
    )
  const view = render(
    <Suspense>
      <List />
    </Suspense>,
  )
  expect(view.text()).toBe('a…c')
  // The new list suspends, so the old one stays on screen, with a row whose item has gone.
  await act(async () => update(list, ([a, , c]) => [a, c, { id: 'slow', text: '' }]))
  await act(async () => finish())
  expect(view.text()).toBe('abc')
  await act(async () => update(list, all => all.slice(0, 2)))
  expect(view.text()).toBe('ac')
})
