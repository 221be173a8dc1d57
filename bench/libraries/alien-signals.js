import { computed, effect, endBatch, signal, startBatch } from 'alien-signals'
import { range } from '../workloads.js'

const signals = count => range(count).map(() => signal(0))
const watch = (read, listener) => effect(() => void listener(read()))

export default {
  fanOut() {
    const source = signal(0)
    return { send: source, listen: listener => watch(source, listener) }
  },
  combine({ add3 }, listener, count) {
    const sources = signals(count)
    const [a, b, c] = sources
    watch(
      computed(() => add3(a(), b(), c())),
      listener,
    )
    return (index, value) => sources[index](value)
  },
  diamond(branches, total, listener) {
    const source = signal(0)
    const sides = branches.map(branch => computed(() => branch(source())))
    watch(
      computed(() => total(sides.map(side => side()))),
      listener,
    )
    return source
  },
  layers({ increment, add, subtract, total }, listener, depth) {
    const inputs = signals(4)
    const top = range(depth).reduce(
      ([a, b, c, d]) => [
        computed(() => increment(b())),
        computed(() => subtract(a(), c())),
        computed(() => add(b(), d())),
        computed(() => increment(c())),
      ],
      inputs,
    )
    watch(
      computed(() => total(top.map(each => each()))),
      listener,
    )
    return n => {
      startBatch()
      inputs.forEach((input, index) => input(n * (index + 1)))
      endBatch()
    }
  },
  switching(listener, count) {
    const [choice, inners] = [signal(0), signals(count)]
    watch(() => inners[choice()](), listener)
    return { choose: choice, sendTo: (index, value) => inners[index](value) }
  },
  lifecycle({ isEven, increment }, listener, value) {
    const source = signal(1)
    const stop = watch(
      computed(() => (isEven(source()) ? increment(source()) : 0)),
      listener,
    )
    source(value)
    stop()
  },
  rows() {
    const source = signal(0)
    return {
      send: value => source(value),
      watch: (project, listener) =>
        watch(
          computed(() => project(source())),
          listener,
        ),
    }
  },
  tree: add => ({
    leaf: () => signal(0),
    sum: (left, right) => computed(() => add(left(), right())),
    watch: root => watch(root, () => {}),
    write: (leaf, value) => leaf(value),
    read: root => root(),
  }),
  choosing({ add }, listener) {
    const [choice, cells] = [signal(0), signals(4)]
    watch(
      computed(() => add(choice(), cells[choice()]())),
      listener,
    )
    return n => {
      choice(n % 4)
      cells[n % 4](n)
      cells[(n + 1) % 4](n)
    }
  },
  batched({ total }, listener, count) {
    const cells = signals(count)
    watch(
      computed(() => total(cells.map(cell => cell()))),
      listener,
    )
    return n => {
      startBatch()
      cells.forEach(cell => cell(n))
      endBatch()
    }
  },
  unwatched({ increment }, depth) {
    const source = signal(0)
    return { write: source, read: range(depth).reduce(below => computed(() => increment(below())), source) }
  },
  heap: { state: () => signal(0), watch, derive: (state, project) => computed(() => project(state())) },
}
