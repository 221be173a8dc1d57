import { combine, filter, fromArray, makeSubject, map, merge, pipe, scan, subscribe, switchMap } from 'wonka'
import { range } from '../workloads.js'

const subjects = count => range(count).map(() => makeSubject())
const sumOfEvens = (source, { isEven, increment, add }, listener) =>
  pipe(source, filter(isEven), map(increment), scan(add, 0), subscribe(listener))

export default {
  chain(callbacks, listener) {
    const { source, next } = makeSubject()
    sumOfEvens(source, callbacks, listener)
    return next
  },
  array: (callbacks, listener, values) => sumOfEvens(fromArray(values), callbacks, listener),
  merge(_callbacks, listener, count) {
    const inputs = subjects(count)
    pipe(merge(inputs.map(({ source }) => source)), subscribe(listener))
    return (index, value) => inputs[index].next(value)
  },
  fanOut() {
    const { source, next } = makeSubject()
    return { send: next, listen: listener => pipe(source, subscribe(listener)).unsubscribe }
  },
  combine({ total }, listener, count) {
    const inputs = subjects(count)
    pipe(combine(...inputs.map(({ source }) => source)), map(total), subscribe(listener))
    return (index, value) => inputs[index].next(value)
  },
  diamond(branches, total, listener) {
    const { source, next } = makeSubject()
    pipe(combine(...branches.map(branch => pipe(source, map(branch)))), map(total), subscribe(listener))
    return next
  },
  switching(listener, count) {
    const [choices, inners] = [makeSubject(), subjects(count)]
    pipe(
      choices.source,
      switchMap(index => inners[index].source),
      subscribe(listener),
    )
    return { choose: choices.next, sendTo: (index, value) => inners[index].next(value) }
  },
  lifecycle({ isEven, increment }, listener, value) {
    const { source, next } = makeSubject()
    const { unsubscribe } = pipe(source, filter(isEven), map(increment), subscribe(listener))
    next(value)
    unsubscribe()
  },
}
