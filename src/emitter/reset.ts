import type { Input } from '../kernel/input'
import type { Sink } from '../kernel/sink'
import { toStream } from '../kernel/streamHub'
import { inTurn } from '../kernel/turn'
import { drop, HandlerSource } from './eventHandler'
import type { EventHandler, Publisher } from './types'

/** A node that has to hear of changes even when it no longer passes them on. */
interface Mutable {
  _mute?(input: Sink): void
}

/**
 * Drops the subscribers of a stream or an event handler, without telling them. A join or a merge
 * loses that one input and goes on with the others.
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
      const node = (sink as Input)._node as Mutable | undefined
      if (node?._mute && sink._step) node._mute(sink)
      else drop(sink)
    }
  })
}
