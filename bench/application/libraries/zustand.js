import { createStore, useStore } from 'zustand'

export default {
  hooks: {
    state: initial => createStore(() => initial),
    write: (store, value) => store.setState(value, true),
    useWhole: store => useStore(store),
    useIsAt: (store, index) => useStore(store, chosen => chosen === index),
  },
  // Normalised, which is the only way in which its selectors find a row without a search.
  list(items, listener) {
    const indexed = items => ({ items, positions: new Map(items.map(({ id }, at) => [id, at])) })
    const store = createStore(() => indexed(items))
    for (let shown of items) {
      const { id } = shown
      store.subscribe(({ items, positions }) => shown !== (shown = items[positions.get(id)]) && listener())
    }
    return {
      write: (id, item) =>
        store.setState(({ items, positions }) => ({ items: items.with(positions.get(id), item) })),
      change: change => store.setState(({ items }) => indexed(change(items))),
    }
  },
}
