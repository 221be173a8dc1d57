import type { Hub } from '../../kernel/delivery/hub'
import { turn } from '../../kernel/delivery/turn'
import { Cache, type Formula } from './formula'
import { type Read } from './reads'
import { Thrown, unwrap } from './outcome'

/** A run of a derived value's function: what it read, and what came of that. */
interface Run {
  _inputs: [source: Hub, outcome: unknown][]
  _outcome: unknown
  /** The count of writes at which it was last found to fit. */
  _checkedAt?: number
}

function lastRunOf(formula: Formula): Run {
  const inputs: Run['_inputs'] = []
  for (let read: Read | undefined = formula._reads; read; read = read._next)
    inputs.push([read._source, read._outcome])
  return { _inputs: inputs, _outcome: formula._outcome }
}

/**
 * Returns a function that reads state as if each stream held what `valueOf` says. Derived values are computed
 * separately, and the real ones do not change. Each starts from the real cache, so equal inputs give the very same
 * object. This file imports no code of `derive`, which keeps that out of a bundle with no derived values.
 */
export function mirror(valueOf: (hub: Hub) => unknown): (stateful: Hub) => unknown {
  const runs = new WeakMap<Hub, Run>()

  function outcomeOf(hub: Hub): unknown {
    const formula = hub as Formula
    if (!formula._project) return valueOf(hub)
    const known = runs.get(hub)
    const run = known ?? lastRunOf(formula)
    if (run._checkedAt === turn._writes) return run._outcome
    // The run is noted before it is made, so that a value which reads itself does not recurse for ever.
    runs.set(hub, run)
    run._checkedAt = turn._writes
    const hasRun = known || (formula._cache > Cache.Filling && !formula._changesInPlace)
    if (!hasRun || run._inputs.some(([source, outcome]) => !Object.is(outcomeOf(source), outcome)))
      runAgain(formula, run)
    return run._outcome
  }

  function runAgain(formula: Formula, run: Run): void {
    const { _project: project } = formula
    const listed = run._inputs
    const get = (source: Hub) => {
      const outcome = outcomeOf(source)
      run._inputs.push([source, outcome])
      return unwrap(outcome)
    }
    run._inputs = []
    try {
      const next = formula._chooses ? project(get) : project(...listed.map(([source]) => get(source)))
      if (!formula._isRepeat(run._outcome, next)) run._outcome = next
    } catch (error) {
      run._outcome = new Thrown(error)
      // The listed inputs after one that threw are needed next time.
      if (!formula._chooses) run._inputs = listed.map(([source]) => [source, outcomeOf(source)])
    }
  }

  return stateful => unwrap(outcomeOf(stateful))
}
