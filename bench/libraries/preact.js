import { batch, computed, effect, signal } from '@preact/signals-core'
import { range } from '../workloads.js'

const signals = count => range(count).map(() => signal(0))
const watch = (source, listener) => effect(() => void listener(source.value))

export default {
  fanOut() {
    const source = signal(0)
    return { send: value => (source.value = value), listen: listener => watch(source, listener) }
  },
  combine({ add3 }, listener, count) {
    const sources = signals(count)
    const [a, b, c] = sources
    watch(
      computed(() => add3(a.value, b.value, c.value)),
      listener,
    )
    return (index, value) => (sources[index].value = value)
  },
  diamond(branches, total, listener) {
    const source = signal(0)
    const sides = branches.map(branch => computed(() => branch(source.value)))
    watch(
      computed(() => total(sides.map(side => side.value))),
      listener,
    )
    return value => (source.value = value)
  },
  layers({ increment, add, subtract, total }, listener, depth) {
    const inputs = signals(4)
    const top = range(depth).reduce(
      ([a, b, c, d]) => [
        computed(() => increment(b.value)),
        computed(() => subtract(a.value, c.value)),
        computed(() => add(b.value, d.value)),
        computed(() => increment(c.value)),
      ],
      inputs,
    )
    watch(
      computed(() => total(top.map(each => each.value))),
      listener,
    )
    return n => batch(() => inputs.forEach((input, index) => (input.value = n * (index + 1))))
  },
  switching(listener, count) {
    const [choice, inners] = [signal(0), signals(count)]
    effect(() => void listener(inners[choice.value].value))
    return {
      choose: index => (choice.value = index),
      sendTo: (index, value) => (inners[index].value = value),
    }
  },
  lifecycle({ isEven, increment }, listener, value) {
    const source = signal(1)
    const stop = watch(
      computed(() => (isEven(source.value) ? increment(source.value) : 0)),
      listener,
    )
    source.value = value
    stop()
  },
  rows() {
    const source = signal(0)
    return {
      send: value => (source.value = value),
      watch: (project, listener) =>
        watch(
          computed(() => project(source.value)),
          listener,
        ),
    }
  },
  tree: add => ({
    leaf: () => signal(0),
    sum: (left, right) => computed(() => add(left.value, right.value)),
    watch: root => watch(root, () => {}),
    write: (leaf, value) => (leaf.value = value),
    read: root => root.value,
  }),
  choosing({ add }, listener) {
    const [choice, cells] = [signal(0), signals(4)]
    watch(
      computed(() => add(choice.value, cells[choice.value].value)),
      listener,
    )
    return n => {
      choice.value = n % 4
      cells[n % 4].value = n
      cells[(n + 1) % 4].value = n
    }
  },
  batched({ total }, listener, count) {
    const cells = range(count).map(() => signal(0))
    const sum = computed(() => total(cells.map(cell => cell.value)))
    effect(() => void listener(sum.value))
    return n => batch(() => cells.forEach(cell => (cell.value = n)))
  },
  unwatched({ increment }, depth) {
    const source = signal(0)
    const top = range(depth).reduce(below => computed(() => increment(below.value)), source)
    return { write: value => (source.value = value), read: () => top.value }
  },
  heap: { state: () => signal(0), watch, derive: (state, project) => computed(() => project(state.value)) },
}
