import { checkFunction } from '../kernel/delivery/checks'
import { backlogs, type Delivery } from '../kernel/delivery/hub'
import { isWritable } from '../kernel/delivery/streamHub'
import { inEvent, Phase, turn } from '../kernel/delivery/turn'

type Batch = Delivery[]

/** What the batch whose function is running has held so far. */
let collecting: Batch | undefined

/** Anything later for a stream has to queue behind what is held for it, in that batch. */
function hold(delivery: Delivery): void {
  const hub = delivery._hub
  const held = (hub._backlog?._last!._batch ?? collecting) as Batch | undefined
  if (!held || !isWritable(hub) || hub._whole) return
  if (held !== collecting && !hub._isBusy) turn._fedBack++
  delivery._batch = held
  held.push(delivery)
}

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
  const run = turn._builder?._carry?.(change) ?? change
  let result!: T
  inEvent(() => {
    const held: Batch = (collecting = [])
    backlogs._hold = hold
    turn._phase = Phase.Batching
    try {
      result = run()
    } finally {
      turn._phase = Phase.Running
      collecting = undefined
      // The list grows when a subscriber publishes behind a value that is still held.
      for (const delivery of held) {
        delivery._batch = undefined
        delivery._hub._drain()
      }
    }
  })
  return result
}
