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

export const workloads = {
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

/** The two subscriber workloads share one wiring. */
export const wiringOf = (library, name) => library[name === 'leaving' ? 'fanOut' : name]
