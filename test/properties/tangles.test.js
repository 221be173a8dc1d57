// Subscribers publish, batch, connect, subscribe, leave and throw while changes are under way. No reference says in
// which order all that comes, but it must end, with nothing lost and nothing out of date.
import fc from 'fast-check'
import {
  batch,
  combineLatest,
  connect,
  derive,
  filter,
  focus,
  getValue,
  hold,
  map,
  of,
  pipe,
  publish,
  remember,
  resource,
  share,
  statefulStream,
  stream,
  subscribe,
  switchMap,
  tap,
  withLatestFrom,
} from 'brooklet'
import { addCrowd, index, list, pick, seeded } from './graphs'
import { checkInvariants } from './invariants'
import { rarePrograms } from './rarePrograms'
import { chosen, coarse, mix } from './reference'

/** How many values all connections may pass between them, so that every loop settles. */
const PASSES = 12
const PLANNED = new Error('planned')

const emittersOf = nodes => nodes.map(node => node.emitter)
const valuesOf = nodes => nodes.map(node => node.expected())
const choice = nodes => chosen(nodes[0].expected(), nodes).expected()

function buildRoots() {
  const whole = statefulStream([0, 0])
  const streams = [statefulStream(0), statefulStream(0), focus(whole, 0), focus(whole, 1)]
  return streams.map(emitter => ({
    emitter,
    expected: () => getValue(emitter),
    isStateful: true,
    isReadable: true,
  }))
}

function checkEven(value) {
  if (value % 2) throw new Error('the error of a branch that is not taken')
  return value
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
  guard([{ emitter, expected }]) {
    const [isOdd, even] = [derive([emitter], value => value % 2), derive([emitter], checkEven)]
    return {
      emitter: derive(get => get(isOdd) || get(even)),
      expected: () => expected() % 2 || expected(),
      isStateful: true,
    }
  },
  crowd([from, condition = from]) {
    addCrowd(from.emitter, condition.emitter)
    return from
  },
  hold: ([from]) => ({ emitter: hold(from.emitter, 0), expected: from.expected, isStateful: true }),
  resource: ([from]) => ({
    emitter: derive([resource(from.emitter, value => of(value))], ({ value = 0 }) => value),
    expected: from.expected,
    isStateful: true,
  }),
  remember: ([from]) => ({ emitter: remember(from.emitter), expected: from.expected }),
}

const readsState = kind => ['derive', 'choose', 'guard', 'crowd', 'resource'].includes(kind)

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
  'read',
  'throw',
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
    const candidates = readsState(kind) ? nodes.filter(node => node.isStateful) : nodes
    const from = picks.map(at => pick(candidates, at))
    // What only runs while it is watched gives `getValue` its last value.
    const isReadable = readsState(kind) && kind !== 'resource' && from.every(node => node.isReadable)
    nodes.push({ ...kinds[kind](from), isReadable })
  }
  return nodes
}

function play({ drafts, wiring, reactions, steps }) {
  const roots = buildRoots()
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
    batch: (a, b) =>
      batch(() => [performers.write(a), performers.click(), performers.read(a + b), performers.write(b)]),
    read(at) {
      const { emitter, expected } = pick(
        nodes.filter(node => node.isReadable),
        at,
      )
      expect(getValue(emitter)).toBe(expected())
    },
    throw() {
      throw PLANNED
    },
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
    try {
      perform(step)
    } catch (error) {
      if (error !== PLANNED) throw error
    }
    checkInvariants([clicks, ...emittersOf(nodes)])
    for (const { check, hasLeft } of watchers) if (!hasLeft) check()
    for (const node of nodes) if (node.isReadable) expect(getValue(node.emitter)).toBe(node.expected())
  }
}

test('whatever subscribers do during a change, all ends up current, and no sample is lost', () => {
  fc.assert(fc.property(programs, play), seeded(1000))
})

test.each(rarePrograms)('samples of several events do not send one derived value back and forth (%#)', play)
