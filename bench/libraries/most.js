import {
  combineArray,
  filter,
  map,
  MulticastSource,
  mergeArray,
  never,
  newStream,
  run,
  scan,
  switchLatest,
} from '@most/core'
import { newDefaultScheduler } from '@most/scheduler'
import { range } from '../workloads.js'

const scheduler = newDefaultScheduler()
const observe = (stream, listener) =>
  run({ event: (_time, value) => listener(value), error() {}, end() {} }, scheduler, stream)
const sumOfEvens = (source, { isEven, increment, add }) =>
  scan(add, 0, map(increment, filter(isEven, source)))

/** most has no subject, so its multicast serves as one. Every event has time 0, which spares it the clock. */
const subject = () => new MulticastSource(never())
const subjects = count => range(count).map(subject)

export default {
  chain(callbacks, listener) {
    const source = subject()
    observe(sumOfEvens(source, callbacks), listener)
    return value => source.event(0, value)
  },
  array(callbacks, listener, values) {
    const source = newStream(sink => {
      for (let index = 0; index < values.length; index++) sink.event(0, values[index])
      return { dispose() {} }
    })
    observe(sumOfEvens(source, callbacks), listener).dispose()
  },
  merge(_callbacks, listener, count) {
    const sources = subjects(count)
    observe(mergeArray(sources), listener)
    return (index, value) => sources[index].event(0, value)
  },
  fanOut() {
    const source = subject()
    return {
      send: value => source.event(0, value),
      listen(listener) {
        const disposable = observe(source, listener)
        return () => disposable.dispose()
      },
    }
  },
  combine({ add3 }, listener, count) {
    const sources = subjects(count)
    observe(combineArray(add3, sources), listener)
    return (index, value) => sources[index].event(0, value)
  },
  diamond(branches, total, listener) {
    const source = subject()
    observe(
      combineArray(
        (...values) => total(values),
        branches.map(branch => map(branch, source)),
      ),
      listener,
    )
    return value => source.event(0, value)
  },
  switching(listener, count) {
    const [choices, inners] = [subject(), subjects(count)]
    observe(switchLatest(map(index => inners[index], choices)), listener)
    return {
      choose: index => choices.event(0, index),
      sendTo: (index, value) => inners[index].event(0, value),
    }
  },
  lifecycle({ isEven, increment }, listener, value) {
    const source = subject()
    const disposable = observe(map(increment, filter(isEven, source)), listener)
    source.event(0, value)
    disposable.dispose()
  },
}
