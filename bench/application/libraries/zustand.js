import { createStore, useStore } from 'zustand'

export default {
  hooks: {
    state: initial => createStore(() => initial),
    write: (store, value) => store.setState(value, true),
    useWhole: store => useStore(store),
    useIsAt: (store, index) => useStore(store, chosen => chosen === index),
  },
}
