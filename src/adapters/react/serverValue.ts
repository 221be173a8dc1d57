import type { Source } from '../../emitter/source'
import type { StreamHub } from '../../emitter/stream'
import { getValue, type Stateful } from '../../index'
import { Derived } from '../../transformers/derive'

const derivedInitials = /* @__PURE__ */ new WeakMap<Derived, unknown>()

function initialOf(source: Source): unknown {
  if (!(source instanceof Derived)) return (source as StreamHub)._initial
  if (!derivedInitials.has(source)) {
    const { _inputs: inputs, _project: project } = source
    const initials = inputs.map(initialOf)
    // The cached result keeps its identity, which spares a render after hydration.
    const isCached =
      !source._failure && source._arguments?.every((value, index) => Object.is(value, initials[index]))
    derivedInitials.set(source, isCached ? source._value : project(...initials))
  }
  return derivedInitials.get(source)
}

/** On the server, the current value. In a browser, which is hydrating, the one from before any change. */
export function serverValue<T>(stateful: Stateful<T>): T {
  return typeof document === 'undefined'
    ? getValue(stateful)
    : (initialOf(stateful as unknown as StreamHub) as T)
}
