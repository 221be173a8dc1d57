import { createStore } from 'zustand/vanilla'

export default {
  record(initial, listener) {
    const store = createStore(() => initial)
    for (const key in initial)
      store.subscribe((now, before) => now[key] !== before[key] && listener(now[key]))
    const keys = Object.keys(initial)
    return (at, value) => store.setState({ [keys[at]]: value })
  },
}
