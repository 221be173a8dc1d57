import { persist, publish, statefulStream } from 'brooklet'
import { useValue } from 'brooklet/react'

export default {
  hooks: {
    state: statefulStream,
    write: publish,
    useWhole: state => useValue(state),
    useIsAt: (state, index) => useValue(state, chosen => chosen === index),
  },
  saving(storage) {
    const state = statefulStream([])
    return { save: value => publish(state, value), stop: persist(state, 'key', { storage }) }
  },
}
