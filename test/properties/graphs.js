// Random graphs in which values flow one way, and how to build one with the real library.
import fc from 'fast-check'
import {
  combineLatest,
  connect,
  derive,
  filter,
  focus,
  hold,
  map,
  pipe,
  statefulStream,
  subscribe,
  withLatestFrom,
  switchMap,
  publish,
} from 'brooklet'
import { chosen, coarse, mix } from './reference'

/** `PROPERTY_SCALE` multiplies the number of programs, for a long run. */
export const seeded = numRuns => ({
  seed: Number(process.env.PROPERTY_SEED ?? 20261220),
  numRuns: numRuns * Number(process.env.PROPERTY_SCALE ?? 1),
})
export const index = fc.nat(999)
export const list = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: 'max' })
export const pick = (items, at) => items[at % items.length]

const kinds = [
  'stream',
  'map',
  'connect',
  'connect',
  'combineLatest',
  'combineLatest',
  'derive',
  'derive',
  'choose',
  'choose',
  'hold',
  'focus',
  'withLatestFrom',
  'switchMap',
  'switchMap',
]
export const isDerived = ({ kind }) => ['derive', 'choose', 'focus'].includes(kind)
const isStateful = ({ kind }) => ['stream', 'connect', 'hold'].includes(kind) || isDerived({ kind })
export const indexesOf = (nodes, test) => [...nodes.keys()].filter(at => test(nodes[at]))

export const graphs = fc
  .array(
    fc.record({ kind: fc.constantFrom(...kinds), picks: fc.array(index, { minLength: 1, maxLength: 3 }) }),
    {
      minLength: 3,
      maxLength: 12,
      size: 'max',
    },
  )
  .map(drafts => {
    const nodes = [{ kind: 'stream', inputs: [] }]
    for (const { kind, picks } of drafts) {
      const candidates = indexesOf(nodes, node => !['derive', 'choose'].includes(kind) || isStateful(node))
      const count = { stream: 0, map: 1, connect: 1, hold: 1, focus: 1 }[kind] ?? picks.length
      nodes.push({ kind, inputs: picks.slice(0, count).map(at => pick(candidates, at)) })
    }
    return nodes
  })

/** A derived value with many readers is scheduled differently. These read it only while a condition is even. */
export function addCrowd(derived, condition) {
  for (let count = 0; count < 9; count++)
    subscribe(
      derive(get => get(condition) % 2 || get(derived)),
      () => {},
    )
}

/** Connections that pass nothing. They are the newest, and so the feedback of any loop that they close. */
function addSilentLoops(nodes, emitters, order) {
  const targets = indexesOf(nodes, ({ kind }) => ['stream', 'connect', 'focus'].includes(kind))
  for (let loop = pick(order, 1) % 4; loop > 0; loop--) {
    const from = pick(emitters, pick(order, 2 * loop))
    connect(
      pipe(
        from,
        filter(() => false),
      ),
      emitters[pick(targets, pick(order, 2 * loop + 1))],
    )
  }
}

/** `order` shuffles the connections and some early subscriptions, so that joins start in any order. */
export function build(nodes, order) {
  const emitters = []
  const wiring = []
  for (const { kind, inputs } of nodes) {
    const from = inputs.map(input => emitters[input])
    const makers = {
      stream: () => statefulStream(0),
      connect: () => statefulStream(0),
      map: () =>
        pipe(
          from[0],
          map(value => mix([value])),
        ),
      combineLatest: () => pipe(combineLatest(...from), map(mix)),
      switchMap: () =>
        pipe(
          combineLatest(
            pipe(
              from[0],
              switchMap(selector => chosen(selector, from)),
            ),
          ),
          map(([value]) => value),
        ),
      derive: () => derive(from, (...values) => coarse(values)),
      choose: () => derive(get => get(chosen(get(from[0]), from))),
      hold: () => hold(from[0], 0),
      focus() {
        const part = focus(focus(statefulStream({ parts: [0] }), 'parts'), 0)
        wiring.push(() => connect(from[0], part))
        return part
      },
      withLatestFrom: () => pipe(from[0], withLatestFrom(...from.slice(1)), map(mix)),
    }
    const emitter = makers[kind]()
    emitters.push(emitter)
    if (kind === 'connect') wiring.push(() => connect(from[0], emitter))
    // Unwatched, it would fall behind the reference.
    else if (kind === 'hold' || pick(order, emitters.length) % 3 === 0)
      wiring.push(() => subscribe(emitter, () => {}))
    else if (isDerived({ kind }) && pick(order, emitters.length) % 3 === 1) {
      const stateful = indexesOf(nodes.slice(0, emitters.length), isStateful)
      wiring.push(() => addCrowd(emitter, emitters[pick(stateful, pick(order, inputs[0]))]))
    }
  }
  for (let step = 0; wiring.length; step++) wiring.splice(pick(order, step) % wiring.length, 1)[0]()
  addSilentLoops(nodes, emitters, order)
  // A `withLatestFrom` may have sampled a stream that was not connected yet.
  for (const at of indexesOf(nodes, ({ kind }) => kind === 'stream')) publish(emitters[at], 0)
  return emitters
}
