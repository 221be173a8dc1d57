import xstream from 'xstream'
import { range } from '../workloads.js'

const xs = xstream.default
const streams = count => range(count).map(() => xs.create())
const sumOfEvens = (source, { isEven, increment, add }) => source.filter(isEven).map(increment).fold(add, 0)

export default {
  chain(callbacks, next) {
    const source = xs.create()
    sumOfEvens(source, callbacks).addListener({ next })
    return value => source.shamefullySendNext(value)
  },
  array: (callbacks, next, values) => sumOfEvens(xs.fromArray(values), callbacks).addListener({ next }),
  merge(_callbacks, next, count) {
    const sources = streams(count)
    xs.merge(...sources).addListener({ next })
    return (index, value) => sources[index].shamefullySendNext(value)
  },
  fanOut() {
    const source = xs.create()
    return {
      send: value => source.shamefullySendNext(value),
      listen(next) {
        const listener = { next }
        source.addListener(listener)
        return () => source.removeListener(listener)
      },
    }
  },
  combine({ total }, next, count) {
    const sources = streams(count)
    xs.combine(...sources)
      .map(total)
      .addListener({ next })
    return (index, value) => sources[index].shamefullySendNext(value)
  },
  diamond(branches, total, next) {
    const source = xs.create()
    xs.combine(...branches.map(branch => source.map(branch)))
      .map(total)
      .addListener({ next })
    return value => source.shamefullySendNext(value)
  },
  switching(next, count) {
    const [choices, inners] = [xs.create(), streams(count)]
    choices
      .map(index => inners[index])
      .flatten()
      .addListener({ next })
    return {
      choose: index => choices.shamefullySendNext(index),
      sendTo: (index, value) => inners[index].shamefullySendNext(value),
    }
  },
  lifecycle({ isEven, increment }, next, value) {
    const source = xs.create()
    const subscription = source.filter(isEven).map(increment).subscribe({ next })
    source.shamefullySendNext(value)
    subscription.unsubscribe()
  },
  heap: { state: () => xs.createWithMemory(), watch: (state, next) => state.subscribe({ next }) },
}
