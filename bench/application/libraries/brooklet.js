import { getValue, persist, publish, statefulStream } from 'brooklet'
import { invalidate, prime, query } from 'brooklet/query'
import { useValue } from 'brooklet/react'

export default {
  hooks: {
    state: statefulStream,
    write: publish,
    useWhole: state => useValue(state),
    useIsAt: (state, index) => useValue(state, chosen => chosen === index),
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
