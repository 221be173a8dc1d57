// Subscribers publish, batch, connect, subscribe and leave while changes are under way. No reference says in
// which order all that comes, but it must end, with nothing lost and nothing out of date.
import fc from 'fast-check'
import {
  batch,
  combineLatest,
  connect,
  derive,
  filter,
  getValue,
  map,
  pipe,
  publish,
  share,
  statefulStream,
  stream,
  subscribe,
  switchMap,
  tap,
  withLatestFrom,
} from 'brooklet'
import { range } from '../support/helpers'
import { index, list, pick, seeded } from './graphs'
import { checkInvariants } from './invariants'
import { chosen, coarse, mix } from './reference'

const STREAMS = 3
/** How many values all connections may pass between them, so that every loop settles. */
const PASSES = 12

const emittersOf = nodes => nodes.map(node => node.emitter)
const valuesOf = nodes => nodes.map(node => node.expected())
const choice = nodes => chosen(nodes[0].expected(), nodes).expected()

function root() {
  const emitter = statefulStream(0)
  return { emitter, expected: () => getValue(emitter), isStateful: true }
}

/** Each makes a node out of others, and says what it must hold once all has settled. */
const kinds = {
  map: ([from]) => ({
    emitter: pipe(
      from.emitter,
      map(value => mix([value])),
    ),
    expected: () => mix([from.expected()]),
  }),
  join: from => ({
    emitter: pipe(combineLatest(...emittersOf(from)), map(mix)),
    expected: () => mix(valuesOf(from)),
  }),
  switch: from => ({
    emitter: pipe(
      from[0].emitter,
      switchMap(selector => chosen(selector, from).emitter),
    ),
    expected: () => choice(from),
  }),
  derive: from => ({
    emitter: derive(emittersOf(from), (...values) => coarse(values)),
    expected: () => coarse(valuesOf(from)),
    isStateful: true,
  }),
  choose: from => ({
    emitter: derive(get => get(chosen(get(from[0].emitter), from).emitter)),
    expected: () => choice(from),
    isStateful: true,
  }),
}

const actionTypes = [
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
]
const action = fc.tuple(fc.constantFrom(...actionTypes), index, index, index)
const programs = fc.record({
  drafts: list(fc.tuple(fc.constantFrom(...Object.keys(kinds)), list(index, 3)), 8),
  wiring: list(fc.tuple(fc.constantFrom('watch', 'sample', 'sample', 'connect'), index, index, index), 8),
  reactions: list(list(action, 3), 10),
  steps: list(action, 5),
})

function buildNodes(roots, drafts) {
  const nodes = [...roots]
  for (const [kind, picks] of drafts) {
    const candidates = ['derive', 'choose'].includes(kind) ? nodes.filter(node => node.isStateful) : nodes
    nodes.push(kinds[kind](picks.map(at => pick(candidates, at))))
  }
  return nodes
}

function play({ drafts, wiring, reactions, steps }) {
  const roots = range(STREAMS).map(root)
  const nodes = buildNodes(roots, drafts)
  const clicks = stream()
  const [watchers, pending, stops] = [[], [], []]
  let [writes, passes] = [0, 0]

  function addWatcher(emitter, check) {
    const seen = []
    const stop = subscribe(emitter, value => {
      seen.push(value)
      pending.pop()?.forEach(perform)
    })
    const watcher = { check: () => check(seen) }
    watchers.push(watcher)
    stops.push(() => {
      stop()
      watcher.hasLeft = true
    })
  }

  /** Whatever comes to the sample once it has its inputs must come out of it, in order. */
  function sampleOf(source, input) {
    const sent = []
    const noted = pipe(
      source,
      tap(value => sent.push(value)),
    )
    return {
      sent,
      emitter: pipe(
        noted,
        withLatestFrom(input),
        map(([value]) => value),
      ),
    }
  }

  const performers = {
    write: at => publish(pick(roots, at).emitter, ++writes),
    click: () => publish(clicks, ++writes),
    batch: (a, b) => batch(() => [performers.write(a), performers.click(), performers.write(b)]),
    leave: at => stops.length && pick(stops, at)(),
    watch(at) {
      const node = pick(nodes, at)
      addWatcher(node.emitter, seen => expect(seen.at(-1)).toBe(node.expected()))
    },
    sample(a, b, c) {
      const { sent, emitter } = sampleOf(c % 2 ? clicks : pick(nodes, a).emitter, pick(nodes, b).emitter)
      addWatcher(emitter, seen => expect(seen).toEqual(sent))
    },
    connect(a, b, c) {
      const from = pick(nodes, a).emitter
      const feed = c % 2 ? from : share(sampleOf(from, pick(nodes, c).emitter).emitter)
      stops.push(
        connect(
          pipe(
            feed,
            filter(() => passes++ < PASSES),
          ),
          pick(roots, b).emitter,
        ),
      )
    },
  }
  function perform([type, ...picks]) {
    performers[type](...picks)
  }

  wiring.forEach(perform)
  pending.push(...reactions)
  for (const step of steps) {
    passes = 0
    perform(step)
    checkInvariants([clicks, ...emittersOf(nodes)])
    for (const { check, hasLeft } of watchers) if (!hasLeft) check()
    for (const node of nodes) if (node.isStateful) expect(getValue(node.emitter)).toBe(node.expected())
  }
}

test('whatever subscribers do during a change, all ends up current, and no sample is lost', () => {
  fc.assert(fc.property(programs, play), seeded(1000))
})
