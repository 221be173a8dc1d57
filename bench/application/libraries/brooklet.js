import { getValue, keyed, persist, publish, statefulStream, subscribe, update } from 'brooklet'
import { invalidate, prime, query } from 'brooklet/query'
import { useValue } from 'brooklet/react'

export default {
  hooks: {
    state: statefulStream,
    write: publish,
    useWhole: state => useValue(state),
    useIsAt: (state, index) => useValue(state, chosen => chosen === index),
  },
  list(items, listener) {
    const list = statefulStream(items)
    const { row } = keyed(list, item => item.id)
    for (const { id } of items) subscribe(row(id), listener)
    return { write: (id, item) => publish(row(id), item), change: change => update(list, change) }
  },
  cache() {
    const item = query(async id => ({ id }))
    return {
      read: id => getValue(item(id)).value,
      set: (id, value) => prime(item(id), value),
      invalidate: id => invalidate(item(id)),
    }
  },
  saving(storage) {
    const state = statefulStream([])
    return { save: value => publish(state, value), stop: persist(state, 'key', { storage }) }
  },
}
