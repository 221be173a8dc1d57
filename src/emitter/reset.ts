import { Step } from '../kernel/delivery/shapes'
import { toStream } from '../kernel/delivery/streamHub'
import { inTurn } from '../kernel/delivery/turn'
import { drop, HandlerSource } from './eventHandler'
import type { EventHandler, Publisher } from './types'

/** A version that no stream gets to, and that the engine still keeps as a small integer. */
const NEVER = 2 ** 30 - 1

/**
 * Drops the subscribers of a stream or an event handler, without telling them. A join or a merge loses
 * that one input and goes on with the others. It restores no value, and it stops `persist` too. This is
 * urx's name: to go back to a value, prefer `publish(state, initial)`, and to stop listening, the function
 * that `subscribe` returns.
 *
 * @example
 * const count = statefulStream(0)
 * subscribe(count, console.log) // logs 0
 * reset(count)
 * publish(count, 1)
 */
export function reset(target: Publisher<never> | EventHandler<unknown>): void {
  if (target instanceof HandlerSource) return target._clear()
  const hub = toStream('reset', target)
  inTurn(() => {
    const sinks = []
    for (let sink = hub._first; sink; sink = sink._next) sinks.push(sink)
    for (const sink of sinks) {
      // A derived value must still hear of writes, for `getValue`. It just gets no more deliveries.
      if (sink._step === Step.Notify) sink._seen = NEVER
      else drop(sink)
    }
  })
}
