// A sample is held up by a value that a hub still owes a sink above it. These are the two exceptions.
import { type Delivery, isHub } from '../delivery/hub'
import { type GraphNode, type Sink, Step } from '../delivery/shapes'
import { isJob } from '../joins/job'

/**
 * The next delivery that a hub owes a sink, if that is of an event after `event`. Test: "clicks between
 * queued publishes…".
 *
 *   subscribe(n, () => { publish(click); publish(n, 2) })    the sample of `click` does not wait for the 2
 */
export function laterDelivery(hub: GraphNode | undefined, sink: Sink, event: number): Delivery | undefined {
  let next = isHub(hub) ? hub._backlog : undefined
  // The first may be the one that is being made.
  if (next && sink._seen > next._versionBefore) next = next._next
  return next && next._event > event && sink._seen >= next._versionBefore ? next : undefined
}

/** Whether a sink is an input that only stores its values: that of a join, or one that a sample reads. */
function onlyStores(sink: Sink): boolean {
  const job = sink._node
  return isJob(job) && (sink._step >= Step.Feed || (!!job._onHeldUp && sink !== job._mainInput))
}

/**
 * If a hub is in the middle of delivering its state, gives that state now to an input that only stores it: nobody
 * can tell that the input got it early. Returns whether it did. For example, if a subscriber of `user` publishes a
 * click and then clears a text, the click samples `user` before the text is cleared. Tests: "in a subscriber of
 * state that a sample also reads".
 */
export function deliverEarly(hub: GraphNode | undefined, sink: Sink): boolean {
  if (!isHub(hub) || !hub._isBusy || hub._first!._seen < hub._version || !onlyStores(sink)) return false
  hub._catchUp(sink)
  return sink._seen === hub._version
}
