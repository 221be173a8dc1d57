// The state that the components of both frameworks show.
import { create, derive, remember, statefulStream, stream } from 'brooklet'
import { query } from 'brooklet/query'

export const running = { producers: 0, loads: [] }
const producer = first =>
  create(({ next }) => {
    running.producers++
    next(first)
    return () => running.producers--
  })

export const form = statefulStream({ name: 'first' })
export const shout = derive([form], ({ name }) => name.toUpperCase())
export const ticks = remember(producer('ticking'))
export const [events, fragile] = [stream(), statefulStream('whole')]
export const item = query(
  async id => {
    running.loads.push(id)
    if (id === 'bad') throw new Error('no such item')
    return `item ${id}`
  },
  { refreshOn: producer() },
)
