// Subscribers of state publish clicks and other state, while the delivery that called them is still under way.
import fc from 'fast-check'
import {
  combineLatest,
  derive,
  map,
  pipe,
  publish,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  subscribe,
  withLatestFrom,
} from 'brooklet'
import { range } from '../support/helpers'
import { index, list, pick, seeded } from './graphs'
import { checkInvariants } from './invariants'

const STREAMS = 3
const pair = (a, b) => `(${a} ${b})`

/** Each makes something to sample out of two streams, and says what it should hold. */
const views = {
  plain: a => a,
  mapped: a => ({ ...a, emitter: pipe(a.emitter, map(String)) }),
  fed: a => ({ ...a, emitter: statefulStreamFromEmitter(a.emitter, 0) }),
  derived: (a, b) => ({
    emitter: derive([a.emitter, b.emitter], pair),
    expected: () => pair(a.expected(), b.expected()),
  }),
  joined: (a, b) => ({
    emitter: pipe(
      combineLatest(a.emitter, b.emitter),
      map(values => pair(...values)),
    ),
    expected: () => pair(a.expected(), b.expected()),
  }),
}

const view = fc.tuple(fc.constantFrom(...Object.keys(views)), index, index)
const actions = list(fc.tuple(fc.constantFrom('write', 'write', 'click'), index), 4)
const programs = fc.record({
  wiring: list(fc.oneof(index, fc.tuple(view, view)), 7),
  reactions: list(actions, 6),
  first: actions,
})

test('a sample holds the state at its own event, whatever is being delivered around it', () => {
  const property = fc.property(programs, ({ wiring, reactions, first }) => {
    const roots = range(STREAMS).map(() => {
      const root = { emitter: statefulStream(0), value: 0, isBusy: false, expected: () => root.value }
      return root
    })
    const [samples, pending] = [[], []]
    let writes = 0

    const performers = {
      write(at) {
        const root = pick(roots, at)
        // That publish would wait its turn, and so happen later than it was made.
        if (root.isBusy) return
        root.isBusy = true
        publish(root.emitter, (root.value = ++writes))
        root.isBusy = false
      },
      click(at) {
        const sample = pick(samples, at)
        if (!sample) return
        sample.expected.push(sample.inputs.map(input => input.expected()).join())
        publish(sample.clicks)
      },
    }
    const perform = ([type, at]) => performers[type](at)

    function addSample(drafts) {
      const inputs = drafts.map(([kind, a, b]) => views[kind](pick(roots, a), pick(roots, b)))
      const sample = { inputs, clicks: stream(), expected: [], seen: [] }
      const sampled = pipe(sample.clicks, withLatestFrom(...inputs.map(({ emitter }) => emitter)))
      subscribe(sampled, ([, ...values]) => sample.seen.push(values.join()))
      samples.push(sample)
    }
    for (const step of wiring) {
      if (Array.isArray(step)) addSample(step)
      else subscribe(pick(roots, step).emitter, () => pending.pop()?.forEach(perform))
    }

    pending.push(...reactions)
    first.forEach(perform)
    checkInvariants(roots.map(({ emitter }) => emitter))
    expect(samples.map(({ seen }) => seen)).toEqual(samples.map(({ expected }) => expected))
  })
  fc.assert(property, seeded(1000))
})
