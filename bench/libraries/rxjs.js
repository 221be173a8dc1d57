import {
  BehaviorSubject,
  combineLatest,
  distinctUntilChanged,
  filter,
  from,
  map,
  merge,
  mergeMap,
  Observable,
  of,
  scan,
  Subject,
  switchMap,
  take,
  takeUntil,
  withLatestFrom,
} from 'rxjs'
import { range } from '../workloads.js'

const subjects = count => range(count).map(() => new Subject())
const sumOfEvens = (source, { isEven, increment, add }) =>
  source.pipe(filter(isEven), map(increment), scan(add, 0))

function through(listener, ...operators) {
  const source = new Subject()
  source.pipe(...operators).subscribe(listener)
  return value => source.next(value)
}

const own = project => source =>
  new Observable(subscriber =>
    source.subscribe({
      next: value => subscriber.next(project(value)),
      error: error => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  )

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
  sample: ({ total }, listener) => through(listener, withLatestFrom(new BehaviorSubject(1)), map(total)),
  custom: ({ increment, offset }, listener) =>
    through(listener, own(increment), own(offset(2)), own(increment)),
  distinct: listener => through(listener, distinctUntilChanged()),
  inners: ({ increment }, listener) =>
    through(
      listener,
      mergeMap(n => of(n, increment(n))),
    ),
  takeOne(_callbacks, listener) {
    const state = new BehaviorSubject(7)
    return () => state.pipe(take(1)).subscribe(listener)
  },
  mountPipe({ increment, total }, listener) {
    const [state, settings, stop] = [new BehaviorSubject(7), new BehaviorSubject(1), new Subject()]
    return () =>
      state
        .pipe(map(increment), distinctUntilChanged(), withLatestFrom(settings), takeUntil(stop))
        .subscribe(pair => listener(total(pair)))
        .unsubscribe()
  },
  system({ increment, total }, listener, count, value) {
    const states = range(count).map(() => new BehaviorSubject(1))
    const settings = new BehaviorSubject(1)
    const links = [
      source => combineLatest([source, settings]).pipe(map(total)),
      source => source.pipe(withLatestFrom(settings), map(total)),
      source => source.pipe(map(increment), distinctUntilChanged()),
    ]
    for (let at = 1; at < count; at++) links[at % 3](states[at - 1]).subscribe(states[at])
    states[count - 1].subscribe(listener)
    states[0].next(value)
  },
  rows() {
    const source = new BehaviorSubject(0)
    return {
      send: value => source.next(value),
      watch(project, listener) {
        const subscription = source.pipe(map(project), distinctUntilChanged()).subscribe(listener)
        return () => subscription.unsubscribe()
      },
    }
  },
  heap: { state: () => new BehaviorSubject(0), watch: (state, listener) => state.subscribe(listener) },
}
