import * as brooklet from 'brooklet'
import {
  distinctUntilChanged,
  getValue,
  mergeMap,
  of,
  take,
  takeUntil,
  withLatestFrom,
  batch,
  combineLatest,
  derive,
  filter,
  focus,
  fromIterable,
  map,
  merge,
  pipe,
  publish,
  scan,
  statefulStream,
  stream,
  subscribe,
  switchMap,
} from 'brooklet'
import { listRenderer } from '../virtuoso.js'
import { range } from '../workloads.js'
import { urxStyle } from './urxStyle.js'

const streams = count => range(count).map(() => stream())
const sumOfEvens = (source, { isEven, increment, add }) =>
  pipe(source, filter(isEven), map(increment), scan(add, 0))

export default {
  chain(callbacks, listener) {
    const source = stream()
    subscribe(sumOfEvens(source, callbacks), listener)
    return value => publish(source, value)
  },
  array: (callbacks, listener, values) => subscribe(sumOfEvens(fromIterable(values), callbacks), listener),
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
  layers({ increment, add, subtract, total }, listener, depth) {
    const inputs = range(4).map(() => statefulStream(0))
    const top = range(depth).reduce(
      ([a, b, c, d]) => [
        derive([b], increment),
        derive([a, c], subtract),
        derive([b, d], add),
        derive([c], increment),
      ],
      inputs,
    )
    subscribe(
      derive(top, (a, b, c, d) => total([a, b, c, d])),
      listener,
    )
    return n => batch(() => inputs.forEach((input, index) => publish(input, n * (index + 1))))
  },
  switching(listener, count) {
    const [choices, inners] = [stream(), streams(count)]
    subscribe(
      pipe(
        choices,
        switchMap(index => inners[index]),
      ),
      listener,
    )
    return {
      choose: index => publish(choices, index),
      sendTo: (index, value) => publish(inners[index], value),
    }
  },
  lifecycle({ isEven, increment }, listener, value) {
    const source = stream()
    const stop = subscribe(pipe(source, filter(isEven), map(increment)), listener)
    publish(source, value)
    stop()
  },
  ...urxStyle(brooklet),
  inners({ increment }, listener) {
    const source = stream()
    subscribe(
      pipe(
        source,
        mergeMap(n => of(n, increment(n))),
      ),
      listener,
    )
    return value => publish(source, value)
  },
  takeOne(_callbacks, listener) {
    const state = statefulStream(7)
    return () => subscribe(pipe(state, take(1)), listener)
  },
  mountPipe({ increment, total }, listener) {
    const [state, settings, stop] = [statefulStream(7), statefulStream(1), stream()]
    return () =>
      subscribe(
        pipe(state, map(increment), distinctUntilChanged(), withLatestFrom(settings), takeUntil(stop)),
        pair => listener(total(pair)),
      )()
  },
  rows() {
    const source = statefulStream(0)
    return {
      send: value => publish(source, value),
      watch: (project, listener) => subscribe(derive([source], project), listener),
    }
  },
  tree: add => ({
    leaf: () => statefulStream(0),
    sum: (left, right) => derive([left, right], add),
    watch: root => subscribe(root, () => {}),
    write: publish,
    read: getValue,
  }),
  choosing({ add }, listener) {
    const [choice, cells] = [statefulStream(0), range(4).map(() => statefulStream(0))]
    subscribe(
      derive(get => add(get(choice), get(cells[get(choice)]))),
      listener,
    )
    return n => {
      publish(choice, n % 4)
      publish(cells[n % 4], n)
      publish(cells[(n + 1) % 4], n)
    }
  },
  batched({ total }, listener, count) {
    const cells = range(count).map(() => statefulStream(0))
    subscribe(
      derive(cells, (...values) => total(values)),
      listener,
    )
    return n => batch(() => cells.forEach(cell => publish(cell, n)))
  },
  unwatched({ increment }, depth) {
    const source = statefulStream(0)
    const top = range(depth).reduce(below => derive([below], increment), source)
    return { write: value => publish(source, value), read: () => getValue(top) }
  },
  record(initial, listener) {
    const record = statefulStream(initial)
    const fields = Object.keys(initial).map(key => focus(record, key))
    for (const field of fields) subscribe(field, listener)
    return (at, value) => publish(fields[at], value)
  },
  list: listRenderer({ '@virtuoso.dev/urx': 'brooklet/urx', '@virtuoso.dev/react-urx': 'brooklet/react' }),
  heap: {
    state: () => statefulStream(0),
    watch: (state, listener) => subscribe(state, listener),
    derive: (state, project) => derive([state], project),
  },
}
