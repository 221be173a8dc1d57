import { create, of, subscribe } from 'brooklet'

export const END = '|'
export const failed = error => ({ error })

/** Subscribes, and returns a live list of values and the end. Its `stop` unsubscribes. */
export function watch(emitter) {
  const events = []
  const stop = subscribe(emitter, {
    next: value => events.push(value),
    error: error => events.push(failed(error)),
    complete: () => events.push(END),
  })
  return Object.defineProperty(events, 'stop', { value: stop })
}

/** Runs an emitter until no timer is left, and returns `[ms, event]` pairs. */
export function timed(emitter) {
  const start = Date.now()
  const events = []
  const note = event => events.push([Date.now() - start, event])
  subscribe(emitter, { next: note, error: error => note(failed(error)), complete: () => note(END) })
  jest.runAllTimers()
  return events
}

export const untimed = emitter => timed(emitter).map(([, event]) => event)

/** A source that counts its starts and stops. `outlet` is that of its latest run. */
export function counted(producer = () => {}) {
  const runs = { starts: 0, stops: 0 }
  runs.source = create(outlet => {
    runs.starts++
    const cleanup = producer((runs.outlet = outlet))
    return () => {
      runs.stops++
      cleanup?.()
    }
  })
  return runs
}

/** Fires the timers that are due now, but none that they set. */
export const nextTimerTurn = () => jest.runOnlyPendingTimers()

export const thrower = error => () => {
  throw error
}

/** Returns what an action throws. */
export function caught(action) {
  try {
    action()
  } catch (error) {
    return error
  }
  throw new Error('nothing was thrown')
}

export const range = length => Array.from({ length }, (_, index) => index)
export const add = (a, b) => a + b
export const noop = () => {}

/** Lets promises settle, without moving the fake clock. */
export const flushPromises = () => jest.advanceTimersByTimeAsync(0)

/** Runs an action from inside a subscriber. */
export const inCallback = action => void subscribe(of(0), action)

/** A load function whose calls are answered by hand. Each has `input`, `signal`, `resolve` and `reject`. */
export function server() {
  const calls = []
  const load = (input, { signal }) =>
    new Promise((resolve, reject) => calls.push({ input, signal, resolve, reject }))
  return { calls, load }
}
