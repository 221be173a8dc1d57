import { BehaviorSubject, combineLatest, filter, from, map, merge, scan, Subject, switchMap } from 'rxjs'
import { range } from '../workloads.js'

const subjects = count => range(count).map(() => new Subject())
const sumOfEvens = (source, { isEven, increment, add }) =>
  source.pipe(filter(isEven), map(increment), scan(add, 0))

export default {
  chain(callbacks, listener) {
    const source = new Subject()
    sumOfEvens(source, callbacks).subscribe(listener)
    return value => source.next(value)
  },
  array: (callbacks, listener, values) => sumOfEvens(from(values), callbacks).subscribe(listener),
  merge(_callbacks, listener, count) {
    const sources = subjects(count)
    merge(...sources).subscribe(listener)
    return (index, value) => sources[index].next(value)
  },
  fanOut() {
    const source = new Subject()
    return {
      send: value => source.next(value),
      listen(listener) {
        const subscription = source.subscribe(listener)
        return () => subscription.unsubscribe()
      },
    }
  },
  combine({ total }, listener, count) {
    const sources = subjects(count)
    combineLatest(sources).pipe(map(total)).subscribe(listener)
    return (index, value) => sources[index].next(value)
  },
  diamond(branches, total, listener) {
    const source = new Subject()
    combineLatest(branches.map(branch => source.pipe(map(branch))))
      .pipe(map(total))
      .subscribe(listener)
    return value => source.next(value)
  },
  switching(listener, count) {
    const [choices, inners] = [new Subject(), subjects(count)]
    choices.pipe(switchMap(index => inners[index])).subscribe(listener)
    return { choose: index => choices.next(index), sendTo: (index, value) => inners[index].next(value) }
  },
  lifecycle({ isEven, increment }, listener, value) {
    const source = new Subject()
    const subscription = source.pipe(filter(isEven), map(increment)).subscribe(listener)
    source.next(value)
    subscription.unsubscribe()
  },
  heap: { state: () => new BehaviorSubject(0), watch: (state, listener) => state.subscribe(listener) },
}
