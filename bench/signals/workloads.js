// Shapes of derived state, written once against the few functions that every signals library has.
// The form is that of ../workloads.js.
import { range } from '../workloads.js'

/** `build` returns what makes the nth change. The result is the sum of all that the subscribers got. */
const shape = (title, unit, units, build) => ({
  title,
  unit,
  units,
  wiring: 'signals',
  prepare(library, callbacks) {
    let sum = 0
    const listener = callbacks.keep(value => (sum = (sum + value) & 0xffffff))
    const change = build(library, callbacks, node => library.watch(node, listener))
    return () => {
      for (let n = 1; n <= units; n++) change(n)
      return sum
    }
  },
})

const sumOf = ({ computed }, nodes) =>
  computed(get => {
    let sum = 0
    for (const node of nodes) sum = (sum + get(node)) & 0xffffff
    return sum
  })

export const workloads = {
  repeatedReads: shape(
    'a loop reads a rate that another input chooses',
    'switch',
    2000,
    ({ state, computed, write }, { offset }, watch) => {
      const choice = state(0)
      const rates = [1, 2].map(offset).map(add => computed(get => add(get(choice))))
      watch(computed(get => range(40).reduce(sum => sum + get(rates[get(choice) % 2]), 0)))
      return n => write(choice, n)
    },
  ),
  wideLayers: shape(
    '5 layers of 100, each value with 10 readers, under a total',
    'write',
    40,
    (library, _, watch) => {
      const sources = range(100).map(library.state)
      const nextLayer = below =>
        below.map((_, at) =>
          sumOf(
            library,
            range(10).map(step => below[(at + step) % 100]),
          ),
        )
      watch(sumOf(library, range(5).reduce(nextLayer, sources)))
      return n => library.write(sources[(n * 7) % 100], n * 1000)
    },
  ),
  siblings: shape('write one of 100 watched fields', 'write', 500, ({ fields }, _, watch) => {
    const { parts, write } = fields(Object.fromEntries(range(100).map(at => [`field${at}`, 0])))
    parts.forEach(watch)
    return n => write(n % 100, n)
  }),
  manyWatched: shape(
    'two of 1,000 watched values change',
    'write',
    50,
    ({ state, computed, write }, { equals }, watch) => {
      const selected = state(0)
      for (const isAt of range(1000).map(equals)) watch(computed(get => +isAt(get(selected))))
      return n => write(selected, n)
    },
  ),
  oneWrite: shape(
    'a write to one derived value',
    'write',
    50_000,
    ({ state, computed, write }, { increment }, watch) => {
      const source = state(0)
      watch(computed(get => increment(get(source))))
      return n => write(source, n)
    },
  ),
  smallBatch: shape('a batch of three writes', 'batch', 20_000, (library, _, watch) => {
    const [a, b, c] = range(3).map(library.state)
    const { write } = library
    watch(sumOf(library, [a, b, c]))
    return n => library.batch(() => void [write(a, n), write(b, n + 1), write(c, n + 2)])
  }),
  deepChain: shape('a chain of 50', 'write', 2000, ({ state, computed, write }, { increment }, watch) => {
    const source = state(0)
    watch(range(50).reduce(below => computed(get => increment(get(below))), source))
    return n => write(source, n)
  }),
  broadFan: shape(
    'a fan of 50, each two deep and watched',
    'write',
    1000,
    ({ state, computed, write }, { offset, increment }, watch) => {
      const source = state(0)
      for (const add of range(50).map(offset)) {
        const first = computed(get => add(get(source)))
        watch(computed(get => increment(get(first))))
      }
      return n => write(source, n)
    },
  ),
  diamond: shape('a diamond, 5 wide', 'write', 10_000, (library, { offset }, watch) => {
    const source = library.state(0)
    watch(
      sumOf(
        library,
        range(5)
          .map(offset)
          .map(add => library.computed(get => add(get(source)))),
      ),
    )
    return n => library.write(source, n)
  }),
}
