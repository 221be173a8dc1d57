/** @jest-environment jsdom */
import { act, memo } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { keyed, publish, statefulStream, update } from 'brooklet'
import { useValue } from 'brooklet/react'
import { modes, render } from './render'

function setUp() {
  const list = statefulStream(['a', 'b', 'c'].map(id => ({ id, text: id })))
  const { ids, row } = keyed(list, ({ id }) => id)
  const rendered = new Set()
  const Row = memo(({ id }) => (rendered.add(id), (<i>{useValue(row(id)).text}</i>)))
  return { list, row, rendered, List: () => useValue(ids).map(id => <Row key={id} id={id} />) }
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
