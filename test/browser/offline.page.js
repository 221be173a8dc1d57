import { del, get, keys, set } from 'idb-keyval'
import { getValue } from 'brooklet'
import { outbox, persistQueries } from 'brooklet/offline'
import { mutation, prime, query } from 'brooklet/query'

const storages = { local: localStorage, indexed: { getItem: get, setItem: set, removeItem: del } }

/** The test plays the server, through `receive`. */
globalThis.start = async name => {
  const errors = []
  const options = { storage: storages[name], onError: error => errors.push(error.name) }
  const add = mutation((input, { id }) => globalThis.receive(id, input))
  const item = query(() => new Promise(() => {}))
  const [box, cache] = [outbox({ add }, 'key', options), persistQueries({ item }, 'key', options)]
  const storedKeys = async () => (name === 'local' ? Object.keys(localStorage) : keys())
  Object.assign(globalThis, { add, box, cache, item, errors, prime, getValue, storedKeys })
  await Promise.all([box.loaded, cache.loaded])
}
