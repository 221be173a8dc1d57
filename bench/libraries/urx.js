import u from '@virtuoso.dev/urx'
import { listRenderer } from '../virtuoso.js'
import { range } from '../workloads.js'
import { urxStyle } from './urxStyle.js'

const { combineLatest, filter, map, merge, pipe, publish, scan, statefulStream, stream, subscribe } = u
const streams = count => range(count).map(() => stream())

function chain({ isEven, increment, add }, listener) {
  const source = stream()
  subscribe(pipe(source, filter(isEven), map(increment), scan(add, 0)), listener)
  return value => publish(source, value)
}

export default {
  chain,
  array(callbacks, listener, values) {
    const send = chain(callbacks, listener)
    for (const value of values) send(value)
  },
  merge(_callbacks, listener, count) {
    const sources = streams(count)
    subscribe(merge(...sources), listener)
    return (index, value) => publish(sources[index], value)
  },
  fanOut() {
    const source = stream()
    return { send: value => publish(source, value), listen: listener => subscribe(source, listener) }
  },
  combine({ total }, listener, count) {
    const sources = streams(count)
    subscribe(pipe(combineLatest(...sources), map(total)), listener)
    return (index, value) => publish(sources[index], value)
  },
  diamond(branches, total, listener) {
    const source = stream()
    subscribe(pipe(combineLatest(...branches.map(branch => pipe(source, map(branch)))), map(total)), listener)
    return value => publish(source, value)
  },
  lifecycle({ isEven, increment }, listener, value) {
    const source = stream()
    const stop = subscribe(pipe(source, filter(isEven), map(increment)), listener)
    publish(source, value)
    stop()
  },
  ...urxStyle(u),
  list: listRenderer({}),
  heap: { state: () => statefulStream(0), watch: subscribe },
}
