import { drop, HandlerSource } from './eventHandler'
import { toStream } from './stream'
import { inTurn } from './turn'
import type { EventHandler, Publisher } from './types'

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
    while (hub._first) drop(hub._first)
  })
}
