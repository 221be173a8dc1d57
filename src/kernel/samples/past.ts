// A stream stores a value as it is published, and a derived value reads what is stored. So for a sample, it is
// computed in the past: on what the streams held before the publishes that are queued for later events.
// Test: "a derived value that chooses a stream for a sample…".
//
//   subscribe(n, value => value === 1 && publish(n, 2))
//   pipe(n, withLatestFrom(derive([n], f)))    the sample of 1 has f(1), though n holds 2 by then
import type { Delivery, Hub } from '../delivery/hub'
import { turn } from '../delivery/turn'
import type { Job } from '../joins/job'
import { run } from '../joins/scheduler'

type Values = Map<Hub, unknown>

function swap(values: Values): void {
  for (const [hub, value] of values) {
    values.set(hub, hub._value)
    hub._value = value
    hub._onChange?.(hub)
  }
  turn._writes++
}

/** Runs `read` as if the streams held these values. No subscriber is told of them. */
export function suppose<T>(values: Values, read: () => T, inPresent = turn._inPresent): T {
  const outer = turn._inPresent
  swap(values)
  turn._inPresent = inPresent
  try {
    return read()
  } finally {
    turn._inPresent = outer
    swap(values)
  }
}

/**
 * Computes on the earlier `values`. During that, the map holds the current ones, so supposing it again returns to
 * the present.
 */
const inPast = <T>(values: Values, compute: () => T): T =>
  suppose(values, compute, action => suppose(values, action, null))

/**
 * For each queued publish: the joins that have run without it, with their versions afterwards. `true` once one of
 * them has sent another value.
 */
const ranWithout = /* @__PURE__ */ new WeakMap<Delivery, Map<Job, unknown> | true>()

/**
 * Runs a join as if `later` had not been published. The exception is a publish that the join has already run
 * without, if the join has sent another value since. Subscribers have then seen that publish, and to undo it again
 * could make samples alternate for ever. The exception also covers streams that the join does not read now, since
 * it may read them in between. Tests: "samples of several events…".
 */
export function runBefore(join: Job, later: Map<Hub, Delivery>): void {
  const values: Values = new Map()
  for (const [hub, delivery] of later) {
    const joins = ranWithout.get(delivery)
    if (joins === true || (joins?.get(join) ?? join._version) !== join._version)
      ranWithout.set(delivery, true)
    else values.set(hub, delivery._valueBefore)
  }
  run(join, compute => inPast(values, compute))
  for (const hub of values.keys()) {
    const delivery = later.get(hub)!
    const joins = ranWithout.get(delivery) ?? new Map()
    if (joins !== true) ranWithout.set(delivery, joins.set(join, join._version))
  }
}
