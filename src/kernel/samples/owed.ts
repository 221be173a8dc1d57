// A sample is held up by a value that a hub still owes a sink above it. These are the exceptions.
import type { Delivery, Hub } from '../delivery/hub'
import { type Sink, Step } from '../delivery/sink'
import type { Input } from '../joins/input'
import { type Job, run } from '../joins/scheduler'
import type { Sample } from './samples'

/** The next delivery that a hub owes a sink, if that is of an event after `event`. */
export function laterDelivery(hub: Hub | undefined, sink: Sink, event: number): Delivery | undefined {
  let next = hub?._backlog
  // The first may be the one that is being made.
  if (next?._before && sink._seen > next._before._version) next = next._next
  return next && next._event! > event && sink._seen >= next._before!._version ? next : undefined
}

/**
 * Runs a join as if these deliveries had not been published. If it has done so before, and has since sent a
 * value without that, the publish stays made: samples could otherwise go back and forth in time for ever.
 */
export function runBefore(join: Job & Partial<Hub>, deliveries: Map<Hub, Delivery>): void {
  const values = new Map<Hub, unknown>()
  for (const [hub, delivery] of deliveries) {
    delivery._isKnown ||= (delivery._undoneFor?.get(join) ?? join._version) !== join._version
    if (!delivery._isKnown) values.set(hub, delivery._before!._value)
  }
  run(join, values)
  for (const delivery of deliveries.values()) (delivery._undoneFor ??= new Map()).set(join, join._version)
}

/** Whether a sink is an input that only stores its values: that of a join, or one that a sample reads. */
function onlyStores(sink: Sink): boolean {
  const job = (sink as Input)._node as Sample | undefined
  return (
    job?._isWaiting !== undefined && (sink._step >= Step.Feed || (!!job._onHeldUp && sink !== job._mainInput))
  )
}

/**
 * Gives such an input the state that a hub is just delivering, as nobody can tell that it got it early.
 * The sample is then taken before a later event can reach it. Says whether it did.
 */
export function serveOutOfTurn(hub: Hub | undefined, sink: Sink): boolean {
  if (!hub?._isBusy || hub._first!._seen < hub._version || !onlyStores(sink)) return false
  hub._catchUp(sink)
  return sink._seen === hub._version
}
