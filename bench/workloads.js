// What is measured, written once. A library supplies only its wiring, in bench/libraries.
//
// `prepare(wire, callbacks)` is not timed. It returns the timed function, whose result must be the
// same for every library. `units` is how many of `unit` one call of that function does.

export const range = length => Array.from({ length }, (_, index) => index)

/** Sends `count` values, and adds up what the subscriber holds after each, so that glitches do not count. */
function sending(count, build) {
  return (wire, callbacks) => {
    let last = 0
    const send = build(
      wire,
      callbacks,
      callbacks.keep(value => (last = value)),
    )
    return () => {
      let sum = 0
      for (let n = 1; n <= count; n++) {
        send(n)
        sum = (sum + last) & 0xffffff
      }
      return sum
    }
  }
}

const wired = (wire, callbacks, listener) => wire(callbacks, listener)

/** Gives each of `length` inputs a first value, then sends to one after another. */
const inTurns = length => (wire, callbacks, listener) => {
  const sendTo = wire(callbacks, listener, length)
  for (const index of range(length)) sendTo(index, 0)
  return n => sendTo(n % length, n)
}

function counting(count) {
  const tally = { sum: 0 }
  return {
    tally,
    listeners: range(count).map(() => value => void (tally.sum = (tally.sum + value) & 0xffffff)),
  }
}

/** Few operators, and graphs that stand still. */
const basic = {
  chain: {
    title: 'publish through filter, map, scan',
    unit: 'value',
    units: 200_000,
    prepare: sending(200_000, wired),
  },
  array: {
    title: 'an array through the same',
    unit: 'value',
    units: 200_000,
    prepare(wire, callbacks) {
      const values = range(200_000)
      return () => {
        let last
        wire(
          callbacks,
          callbacks.keep(value => (last = value)),
          values,
        )
        return last
      }
    },
  },
  merge: { title: 'merge of 8', unit: 'value', units: 200_000, prepare: sending(200_000, inTurns(8)) },
  fanOut: {
    title: 'one stream, 1,000 subscribers',
    unit: 'delivery',
    units: 300_000,
    prepare(wire) {
      const { tally, listeners } = counting(1000)
      const { send, listen } = wire()
      listeners.forEach(listener => listen(listener))
      return () => {
        for (let n = 1; n <= 300; n++) send(n)
        return tally.sum
      }
    },
  },
  combine: { title: 'combine 3', unit: 'value', units: 100_000, prepare: sending(100_000, inTurns(3)) },
  diamond: {
    title: '10-wide diamond',
    unit: 'value',
    units: 20_000,
    prepare: sending(20_000, (wire, { offset, total }, listener) =>
      wire(range(10).map(offset), total, listener),
    ),
  },
  layers: {
    title: '100 layers of 4, batched writes',
    unit: 'batch',
    units: 500,
    prepare: sending(500, (wire, callbacks, listener) => wire(callbacks, listener, 100)),
  },
  switching: {
    title: 'switch among 4 live inners',
    unit: 'switch and 4 values',
    units: 30_000,
    prepare: sending(30_000, (wire, _callbacks, listener) => {
      const { choose, sendTo } = wire(listener, 4)
      return n => {
        choose(n % 4)
        for (let index = 0; index < 4; index++) sendTo(index, n + index)
      }
    }),
  },
  lifecycle: {
    title: 'create, pipe, subscribe, publish, leave',
    unit: 'cycle',
    units: 20_000,
    prepare: sending(20_000, (wire, callbacks, listener) => n => wire(callbacks, listener, n * 2)),
  },
  leaving: {
    wiring: 'fanOut',
    title: '10,000 leave in scattered order',
    unit: 'subscriber',
    units: 10_000,
    prepare(wire) {
      const { tally, listeners } = counting(10_001)
      const { send, listen } = wire()
      const stops = listeners.map(listener => listen(listener))
      // 7919 is prime, so this visits each index once. The last subscriber stays, to be counted.
      const scattered = range(10_000).map(index => stops[(index * 7919) % 10_000])
      return () => {
        for (const stop of scattered) stop()
        send(1)
        return tally.sum
      }
    },
  },
}

/** Calls `use` with a function that notes a value, and returns the last one noted. */
const lastOf = use => (wire, callbacks) => () => {
  let last
  use(
    wire,
    callbacks,
    callbacks.keep(value => (last = value)),
  )
  return last
}

const repeated = (count, once) => ({
  units: count,
  prepare: sending(count, (wire, callbacks, listener) => once(wire, callbacks, listener)),
})

/** Operators with state or further inputs, and graphs that come and go. */
const everyday = {
  sample: { title: 'withLatestFrom', unit: 'value', ...repeated(100_000, wired) },
  custom: { title: "three of users' one-line operators", unit: 'value', ...repeated(100_000, wired) },
  distinct: {
    title: 'distinctUntilChanged',
    unit: 'value',
    ...repeated(200_000, (wire, _callbacks, listener) => {
      const send = wire(listener)
      return n => send(n >> 1)
    }),
  },
  inners: { title: 'mergeMap of two-value inners', unit: 'inner', ...repeated(20_000, wired) },
  takeOne: { title: 'subscribe to state behind take(1)', unit: 'subscriber', ...repeated(20_000, wired) },
  mountPipe: { title: 'mount a pipe of four mixed operators', unit: 'mount', ...repeated(10_000, wired) },
  system: {
    title: 'wire 40 streams, and publish once',
    unit: 'system',
    ...repeated(200, (wire, callbacks, listener) => n => wire(callbacks, listener, 40, n)),
  },
  mountDerived: {
    wiring: 'rows',
    title: 'mount and unmount 1,000 derived values',
    unit: 'derived value',
    units: 10_000,
    prepare: lastOf((wire, { offset }, listener) => {
      const { watch } = wire()
      for (let round = 0; round < 10; round++) {
        const stops = range(1000).map(index => watch(offset(index), listener))
        for (const stop of stops) stop()
      }
    }),
  },
  selection: {
    wiring: 'rows',
    title: 'two of 1,000 derived values change',
    unit: 'change',
    ...repeated(100, (wire, { equals }, listener) => {
      const { send, watch } = wire()
      let selected = 0
      for (const index of range(1000))
        watch(equals(index), isSelected => isSelected && listener((selected += index)))
      return send
    }),
  },
  tree: {
    title: 'write one of 1,024 leaves, and read the root',
    unit: 'write and read',
    ...repeated(5000, (wire, { add }, listener) => {
      const { leaf, sum, watch, write, read } = wire(add)
      const leaves = range(1024).map(leaf)
      const grow = level =>
        level.length > 1
          ? grow(range(level.length / 2).map(at => sum(level[at * 2], level[at * 2 + 1])))
          : level[0]
      const root = grow(leaves)
      watch(root)
      return n => {
        write(leaves[(n * 7919) % 1024], n)
        listener(read(root))
      }
    }),
  },
  choosing: {
    title: 'a derived value whose inputs change',
    unit: 'switch and 2 writes',
    ...repeated(20_000, wired),
  },
  batched: {
    title: '100 writes in one batch, under a total',
    unit: 'batch',
    ...repeated(1000, (wire, callbacks, listener) => wire(callbacks, listener, 100)),
  },
  unwatched: {
    title: 'write, and read 10 unwatched layers five times',
    unit: 'write and reads',
    ...repeated(10_000, (wire, callbacks, listener) => {
      const { write, read } = wire(callbacks, 10)
      return n => {
        write(n)
        listener(read() + read() + read() + read() + read())
      }
    }),
  },
  record: {
    title: 'write one of 50 watched fields',
    unit: 'write',
    ...repeated(3000, (wire, _callbacks, listener) => {
      const write = wire(Object.fromEntries(range(50).map(at => [`field${at}`, 0])), listener)
      return n => write(n % 50, n)
    }),
  },
  list: {
    title: 'an empty react-virtuoso list on the server',
    unit: 'render',
    ...repeated(10, (render, _callbacks, listener) => () => listener(render().length)),
  },
}

export const groups = { basic, everyday }
export const workloads = { ...basic, ...everyday }
