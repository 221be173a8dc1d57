// Operators that brooklet and RxJS both have under one name. The form is that of ../workloads.js.

/** `build` returns an emitter. Each value goes to `source`, and every fourth is followed by one to `ticks`. */
const driven = (title, units, build) => ({
  title,
  unit: 'value',
  units,
  wiring: 'operators',
  prepare(library, callbacks) {
    const { subject, send, listen, complete } = library
    const [source, ticks] = [subject(), subject()]
    let sum = 0
    listen(
      build(library, source, ticks, callbacks),
      callbacks.keep(value => (sum = (sum + value) & 0xffffff)),
    )
    return () => {
      for (let n = 1; n <= units; n++) {
        send(source, n)
        if (n % 4 === 0) send(ticks, 0)
      }
      complete(source)
      return sum
    }
  },
})

export const workloads = {
  audit: driven('audit', 40_000, ({ pipe, audit }, source, ticks) =>
    pipe(
      source,
      audit(() => ticks),
    ),
  ),
  debounce: driven('debounce by an emitter', 20_000, ({ pipe, debounce }, source, ticks) =>
    pipe(
      source,
      debounce(() => ticks),
    ),
  ),
  sample: driven('sample', 100_000, ({ pipe, sample }, source, ticks) => pipe(source, sample(ticks))),
  race: driven('race', 100_000, ({ race }, source, ticks) => race(source, ticks)),
  repeat: driven('repeat, of a source with one value', 20_000, ({ pipe, take, repeat }, source) =>
    pipe(source, take(1), repeat(20_000)),
  ),
  expand: driven('expand, three deep', 5000, ({ pipe, expand, of, empty }, source) =>
    pipe(
      source,
      expand(n => (n % 4 ? of(n + 1) : empty)),
    ),
  ),
  endWith: driven('endWith', 100_000, ({ pipe, endWith }, source) => pipe(source, endWith(1))),
  distinct: driven('distinct', 100_000, ({ pipe, distinct }, source) =>
    pipe(
      source,
      distinct(n => n >> 3),
    ),
  ),
  takeLast: driven('takeLast', 100_000, ({ pipe, takeLast }, source) => pipe(source, takeLast(100))),
}
