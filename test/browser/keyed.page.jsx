import { memo } from 'react'
import { createRoot } from 'react-dom/client'
import { focus, keyed, publish, statefulStream, update } from 'brooklet'
import { useValue } from 'brooklet/react'

const list = statefulStream(['first', 'middle', 'last'].map(id => ({ id, text: 'ad' })))
const { ids, row } = keyed(list, ({ id }) => id)

const Row = memo(({ id }) => (
  <input
    aria-label={id}
    value={useValue(row(id)).text}
    onChange={({ target }) => publish(focus(row(id), 'text'), target.value)}
  />
))
const List = () => useValue(ids).map(id => <Row key={id} id={id} />)

globalThis.reverse = () => update(list, all => all.toReversed())
createRoot(document.getElementById('root')).render(<List />)
