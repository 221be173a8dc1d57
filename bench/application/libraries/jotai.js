import { atom, getDefaultStore, useAtomValue } from 'jotai'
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
}
