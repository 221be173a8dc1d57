import { Hub } from '../kernel/hub'
import { building } from '../kernel/owner'
import { Derived } from './derived'
import { Cache, Formula, newRead, type Read } from './formula'

/**
 * Returns a function that reads state as if each stream held what `valueOf` says. Derived values are
 * worked out in copies, so the real ones never know. A copy starts from the real cache, and so gives
 * the very same result if its inputs are the same.
 */
export function mirror(valueOf: (hub: Hub) => unknown): (stateful: Hub) => unknown {
  const copies = new WeakMap<Hub, Hub>()

  const copyOfFormula = (formula: Formula) => {
    const { _project: project, _same: same, _chooses: chooses } = formula
    const mirrored = (get: unknown) =>
      project((stateful: unknown) =>
        (get as typeof project)(stateful instanceof Hub ? copyOf(stateful) : stateful),
      )
    const copy = building(
      undefined,
      () => new Derived(undefined, chooses ? mirrored : project, same, chooses),
    )
    copies.set(formula, copy)
    let last: Read | undefined
    for (let read = formula._reads; read; read = read._next) {
      const next = newRead(copyOf(read._source), undefined, read._outcome)
      last = last ? (last._next = next) : (copy._reads = next)
    }
    copy._outcome = formula._outcome
    if (formula._cache > Cache.Filling) copy._cache = Cache.Unsure
  }

  const copyOf = (hub: Hub): Hub => {
    if (!copies.has(hub)) {
      if (hub instanceof Formula) copyOfFormula(hub)
      else copies.set(hub, Object.create(hub, { _value: { get: () => valueOf(hub) } }) as Hub)
    }
    return copies.get(hub)!
  }

  return stateful => copyOf(stateful)._read()
}
