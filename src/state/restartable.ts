import { afterBacklog, type Hub } from '../kernel/delivery/hub'
import type { Ending, Sink } from '../kernel/delivery/shapes'
import { end } from '../kernel/delivery/sink'
import { shallow } from '../kernel/runs/shallow'

/** Ends the subscribers that a hub has now, and leaves it ready to start again for the next. */
export function endSubscribers(hub: Hub, ending: Ending): void {
  afterBacklog(hub, () => {
    const sinks: Sink[] = []
    /** Replaces the hub as the source of sinks that the hub has already released. */
    const left = { _emitter: hub, _release() {} }
    if (!ending._failed) for (let sink = hub._first; sink; sink = sink._next) hub._catchUp(sink)
    // Every sink is removed before any is told, so that one which subscribes again finds the hub stopped.
    for (let sink; (sink = hub._first); hub._release(sink)) {
      sinks.push(sink)
      sink._source = left
    }
    for (const sink of sinks) shallow(end, sink, ending)
  })
}
