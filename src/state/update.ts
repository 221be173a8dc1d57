import { publish } from '../emitter/stream'
import type { StatefulStream } from '../emitter/types'
import { checkFunction, toStateful } from '../kernel/delivery/checks'
import { toStream } from '../kernel/delivery/streamHub'
import { turn } from '../kernel/delivery/turn'

/**
 * Publishes what a function makes of a stateful stream's current value. If the function throws, the caller
 * gets the error and nothing changes. Prefer this to `publish` of something made from `getValue`.
 *
 * @example
 * const count = statefulStream(0)
 * update(count, n => n + 1)
 * console.log(getValue(count)) // logs 1
 */
export function update<T>(state: StatefulStream<T>, change: NoInfer<(current: T) => T>): void {
  const hub = toStateful('update', toStream('update', state))
  checkFunction('update', change)
  if (turn._inPresent) turn._inPresent(() => update(state, change))
  else publish(state, change(hub._read!() as T))
}
