// A program is plain data: a graph, what is done to it, and what subscribers do in turn as they are called.
import fc from 'fast-check'

const mix = (...values) => values.flat().reduce((sum, value) => (sum * 7 + value) % 1000, 1)
const choice = (value, emitters) => emitters[value % emitters.length]
const failAt = value => {
  if (value % 11 === 5) throw `thrown at ${value}`
  return value
}

/** Each makes a stateful emitter, and gets stateful ones. Only what the first release had is used. */
export const ofState = {
  derive: (b, from) => b.derive(from, mix),
  coarse: (b, [a]) => b.derive([a], value => value % 2),
  choose: (b, from) => b.derive(get => get(choice(get(from[0]), from))),
  throwing: (b, [a]) => b.derive([a], failAt),
  repeating: (b, from) => b.derive(get => mix([0, 1, 2, 0].map(at => get(choice(at + get(from[0]), from))))),
  long(b, from) {
    const rest = Array.from({ length: 10 }, (_, at) =>
      b.derive([choice(at, from)], value => value % (at + 2)),
    )
    return b.derive(get => mix([choice(get(from[0]), from), ...rest].map(get)))
  },
  coarseCrowd: (b, [a, ...others]) => ofState.crowd(b, [b.derive([a], value => value >> 2), ...others]),
  crowd(b, [a, condition = a]) {
    const crowded = b.derive([a], mix)
    for (let count = 0; count < 9; count++)
      b.subscribe(
        b.derive(get => get(condition) % 2 || get(crowded)),
        { error() {} },
      )
    return crowded
  },
}

/** Each gets any emitters. */
export const ofAny = {
  hold: (b, [a]) => b.hold(a, 0),
  map: (b, [a]) => b.pipe(a, b.map(mix)),
  failing: (b, [a]) => b.pipe(a, b.map(failAt)),
  filter: (b, [a]) =>
    b.pipe(
      a,
      b.filter(value => value % 3),
    ),
  scan: (b, [a]) => b.pipe(a, b.scan(mix, 0), b.distinctUntilChanged()),
  own: (b, [a]) => b.pipe(a, done => value => done(value + 1)),
  take: (b, [a]) => b.pipe(a, b.take(3)),
  combine: (b, from) => b.pipe(b.combineLatest(...from), b.map(mix)),
  sample: (b, [a, ...others]) => b.pipe(a, b.withLatestFrom(...others), b.map(mix)),
  merge: (b, from) => b.merge(...from, b.of(1, 2)),
  switch: (b, from) =>
    b.pipe(
      from[0],
      b.switchMap(value => choice(value, from)),
    ),
  concat: (b, from) =>
    b.pipe(
      from[0],
      b.concatMap(value => b.pipe(choice(value, from), b.take(1))),
    ),
  share: (b, [a]) => b.share(a),
  remember: (b, [a]) => b.remember(a),
  retry: (b, [a]) => b.retry(a, { count: 1 }),
  debounce: (b, [a]) => b.pipe(a, b.debounceTime(5)),
}

const index = fc.nat(99)
const list = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: 'max' })
const often = [
  'write',
  'write',
  'write',
  'click',
  'click',
  'batch',
  'watch',
  'sample',
  'connect',
  'leave',
  'read',
]
const actionOf = types => fc.tuple(fc.constantFrom(...types), index, index, index)
const action = actionOf([...often, ...often, 'throw', 'end', 'wait', 'reset'])
const kinds = [...Object.keys(ofState), ...Object.keys(ofState), ...Object.keys(ofAny), 'combine', 'sample']

export const programs = fc.record({
  nodes: list(fc.tuple(fc.constantFrom(...kinds), list(index, 3)), 8),
  wiring: list(actionOf(['watch', 'sample', 'sample', 'connect']), 8),
  reactions: list(list(action, 3), 12),
  steps: list(action, 6),
})
