import FakeTimers from '@sinonjs/fake-timers'
import { bounded } from '../bounded.cjs'
import { ofAny, ofState } from './programs.js'

/** How many values the connections pass in one step, so that loops come to rest. */
const PASSES = 12

const pick = (items, at) => items[at % items.length]

function graphOf(b, nodes) {
  const store = b.statefulStream({ left: 0, right: 0, inner: [0, 0] })
  const inner = b.focus(store, 'inner')
  const parts = [b.focus(store, 'left'), b.focus(store, 'right'), b.focus(inner, 0), b.focus(inner, 1)]
  const roots = [b.statefulStream(0), b.statefulStream(0), ...parts]
  const [all, states] = [[...roots], [...roots]]
  for (const [kind, picks] of nodes) {
    const from = picks.map(at => pick(kind in ofState ? states : all, at))
    all.push((ofState[kind] ?? ofAny[kind])(b, from))
    if (kind in ofState || kind === 'hold') states.push(all.at(-1))
  }
  return { roots, all, states }
}

function logOf(b, { nodes, wiring, reactions, steps }, clock) {
  const { roots, all, states } = graphOf(b, nodes)
  const [clicks, log, stops, pending] = [b.stream(), [], [], []]
  let [writes, passes, watchers] = [0, 0, 0]

  function watch(emitter, takesEnds) {
    const name = `w${watchers++}`
    const next = value => {
      log.push(`${name} ${value}`)
      pending.shift()?.forEach(perform)
    }
    const observer = {
      next,
      error: error => log.push(`${name} ${error}`),
      complete: () => log.push(`${name} done`),
    }
    stops.push(b.subscribe(emitter, takesEnds ? observer : next))
  }
  const actions = {
    write: at => b.publish(pick(roots, at), ++writes),
    click: () => b.publish(clicks, ++writes),
    batch: (x, y, z) =>
      b.batch(() => [actions.write(x), actions.click(), z % 2 && actions.read(z), actions.write(y)]),
    watch: (at, how) => watch(pick(all, at), how % 2),
    sample: (x, y, z) => watch(b.pipe(z % 2 ? clicks : pick(all, x), b.withLatestFrom(pick(all, y))), true),
    connect: (x, y) =>
      stops.push(
        b.connect(
          b.pipe(
            pick(all, x),
            b.filter(() => passes++ < PASSES),
          ),
          pick(roots, y),
        ),
      ),
    leave: at => stops.length && pick(stops, at)(),
    read: at => log.push(`read ${b.getValue(pick(states, at))}`),
    end: (at, how) => (how % 2 ? b.fail(pick(roots, at), 'failed') : b.complete(pick(roots, at))),
    reset: at => b.reset(pick(roots, at)),
    throw() {
      throw 'planned'
    },
    // Time passes only between steps.
    wait() {},
  }
  function perform([type, ...picks]) {
    actions[type](...picks)
  }
  function attempt(step) {
    passes = 0
    try {
      if (step[0] === 'wait') clock.tick(10)
      else perform(step)
    } catch (error) {
      log.push(`caught ${error.errors?.join('+') ?? error}`)
    }
    log.push('|')
  }

  wiring.forEach(attempt)
  pending.push(...reactions)
  for (const step of [...steps, ['wait'], ...states.map((_, at) => ['read', at])]) attempt(step)
  return log
}

/** Returns all that a program can see of one copy of the library. */
export function play(library, program) {
  const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout'] })
  try {
    return bounded(() => logOf(library, program, clock))
  } catch (error) {
    return [String(error)]
  } finally {
    clock.uninstall()
  }
}
