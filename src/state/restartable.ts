import type { Hub } from '../kernel/hub'
import { shallow } from '../kernel/shallow'
import { end, type Ending, type Sink } from '../kernel/sink'

/** Ends the subscribers that a hub has now, and leaves it ready to start again for the next. */
export function endSubscribers(hub: Hub, ending: Ending): void {
  hub._enqueue(() => {
    const sinks: Sink[] = []
    if (!ending._failed) for (let sink = hub._first; sink; sink = sink._next) hub._catchUp(sink)
    // All leave before any hears of it, so that one who subscribes again finds the hub stopped.
    for (let sink; (sink = hub._first); hub._release(sink)) {
      sinks.push(sink)
      sink._source = undefined
    }
    for (const sink of sinks) shallow(end, sink, ending)
  }, undefined)
  hub._drain()
}
