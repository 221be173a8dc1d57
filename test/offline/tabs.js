// Tabs of one browser, each with its own copy of the library, and a model of Web Locks and BroadcastChannel.
import { AsyncLocalStorage } from 'node:async_hooks'

const libraries = []
const libraryFor = at => {
  if (!libraries[at])
    jest.isolateModules(
      () =>
        (libraries[at] = Object.assign(
          {},
          ...['', '/query', '/offline'].map(entry => jest.requireActual(`brooklet${entry}`)),
        )),
    )
  return libraries[at]
}

/** The tab whose code is running, which the host's functions need to know. */
const running = new AsyncLocalStorage()
const never = new Promise(() => {})
const original = Object.getOwnPropertyDescriptors(globalThis)

// A fake timer would fire outside the tab that set it.
const fakeTimeout = setTimeout
beforeAll(() => {
  const inItsTab = (action, ...rest) => fakeTimeout(AsyncLocalStorage.bind(action), ...rest)
  globalThis.setTimeout = Object.assign(inItsTab, fakeTimeout)
})
afterAll(() => {
  globalThis.setTimeout = fakeTimeout
  for (const name of ['navigator', 'BroadcastChannel'])
    if (original[name]) Object.defineProperty(globalThis, name, original[name])
    else delete globalThis[name]
})

function lockManager() {
  const requests = new Set()
  const grant = () => {
    const names = new Set()
    for (const each of requests) {
      if (!names.has(each.name) && !each.isHeld) each.start((each.isHeld = true))
      names.add(each.name)
    }
  }
  const drop = test => grant([...requests].filter(test).forEach(each => requests.delete(each)))
  const request = (name, { ifAvailable, signal }, callback) => {
    const tab = running.getStore()
    if (tab.isClosed) return never
    if (ifAvailable && [...requests].some(each => each.name === name))
      return Promise.resolve(null).then(callback)
    const entry = { name, tab }
    const granted = new Promise((resolve, reject) => {
      entry.start = resolve
      signal?.addEventListener('abort', () => entry.isHeld || reject(drop(each => each === entry)))
    })
    grant(requests.add(entry))
    return granted.then(callback).finally(() => drop(each => each === entry))
  }
  return { request, drop }
}

/** `disk` is shared by all tabs. `open(at, build)` runs `build(library, storage)` in a new tab. */
export function browser(disk) {
  const [locks, channels] = [lockManager(), new Set()]
  Object.defineProperty(globalThis, 'navigator', { value: { locks }, configurable: true })
  globalThis.BroadcastChannel = class {
    tab = running.getStore()
    constructor() {
      channels.add(this)
    }
    postMessage(data) {
      for (const other of channels)
        if (other.tab !== this.tab && !this.tab.isClosed)
          setTimeout(() => other.tab.run(() => other.onmessage?.({ data })))
    }
    close() {
      channels.delete(this)
    }
  }
  return function open(at, build) {
    const tab = { ...libraryFor(at), isClosed: false, run: action => running.run(tab, action) }
    const unlessClosed =
      name =>
      (...given) =>
        tab.isClosed ? never : disk(name, given, tab)
    const storage = Object.fromEntries(
      ['getItem', 'setItem', 'removeItem'].map(name => [name, unlessClosed(name)]),
    )
    const { stop, ...parts } = tab.run(() => build(tab, storage))
    /** As when the process is killed: the tab's code has no further effect. */
    const close = () => {
      tab.isClosed = true
      tab.run(stop)
      locks.drop(each => each.tab === tab)
    }
    return Object.assign(tab, parts, { close })
  }
}
