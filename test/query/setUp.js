import { query } from 'brooklet/query'
import { flushPromises, server } from '../support/helpers'

export const ready = value => ({ status: 'ready', value })
export const loading = value => (value === undefined ? { status: 'loading' } : { status: 'loading', value })

export function setUp(options) {
  const { calls, load } = server()
  return {
    calls,
    load,
    item: query(load, options),
    answer: (at, value) => flushPromises(calls.at(at).resolve(value)),
    refuse: (at, error) => flushPromises(calls.at(at).reject(error)),
  }
}

/** A promise that is settled by hand. */
export function work() {
  const settlers = {}
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }))
  return Object.assign(promise, {
    succeed: value => flushPromises(settlers.resolve(value)),
    fail: error => flushPromises(settlers.reject(error)),
  })
}
