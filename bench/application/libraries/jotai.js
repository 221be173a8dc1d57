import { atom, getDefaultStore, useAtomValue } from 'jotai'
import { splitAtom } from 'jotai/utils'
import { useMemo } from 'react'

const store = getDefaultStore()

export default {
  hooks: {
    state: atom,
    write: store.set,
    useWhole: state => useAtomValue(state),
    // It has no inline selectors: each row keeps a derived atom.
    useIsAt: (state, index) => useAtomValue(useMemo(() => atom(get => get(state) === index), [state, index])),
  },
  list(items, listener) {
    const list = atom(items)
    const rows = store.get(splitAtom(list, item => item.id))
    for (const row of rows) store.sub(row, listener)
    return { write: (id, item) => store.set(rows[id], item), change: change => store.set(list, change) }
  },
}
