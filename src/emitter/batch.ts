import { checkFunction } from '../kernel/checks'
import type { Delivery } from '../kernel/hub'
import { inEvent, Phase, turn } from '../kernel/turn'

/**
 * Runs a function as one change. Stateful values change at once, delivery waits for the end, and
 * each join fires once. Batches nest. Returns what the function returns.
 *
 * @example
 * const width = statefulStream(1)
 * const height = statefulStream(1)
 * subscribe(derive([width, height], (w, h) => w * h), console.log) // logs 1
 * batch(() => {
 *   publish(width, 2)
 *   publish(height, 3)
 * }) // logs 6
 */
export function batch<T>(change: () => T): T {
  checkFunction('batch', change)
  if (turn._phase === Phase.Batching) return change()
  let result!: T
  inEvent(() => {
    const held: Delivery[] = (turn._batch = [])
    turn._phase = Phase.Batching
    try {
      result = change()
    } finally {
      turn._phase = Phase.Running
      turn._batch = undefined
      // The list grows when a subscriber publishes behind a value that is still held.
      for (const delivery of held) {
        delivery._batch = undefined
        delivery._hub._drain()
      }
    }
  })
  return result
}
