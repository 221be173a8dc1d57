import { prime, query } from 'brooklet/query'
import { flushPromises, server, watch } from '../support/helpers'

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

/** An entry with the value `-` and a subscriber. `texts` gives the values that it has shown, without repeats. */
export function watched(options) {
  const parts = setUp(options)
  prime(parts.item(), '-')
  const seen = watch(parts.item())
  return {
    ...parts,
    seen,
    texts: () => seen.map(({ value }) => value).filter((text, at, all) => text !== all[at - 1]),
  }
}
