import { del, get, set } from 'idb-keyval'
import { getValue, persist, publish, statefulStream } from 'brooklet'

const storages = { local: localStorage, indexed: { getItem: get, setItem: set, removeItem: del } }

globalThis.start = ({ storage = 'local', version = 0 } = {}) => {
  const [state, errors] = [statefulStream('default'), []]
  const onError = error => errors.push(error.name)
  const saving = persist(state, 'key', { storage: storages[storage], version, migrate: old => old, onError })
  Object.assign(globalThis, {
    saving,
    errors,
    get,
    writePlain: value => set('key', JSON.stringify({ brooklet: 1, version, value })),
    read: () => getValue(state),
    write: value => publish(state, value),
  })
  return saving.loaded
}
