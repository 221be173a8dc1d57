import type { Hub } from '../kernel/hub'
import { turn } from '../kernel/turn'

/** While set, some streams hold other values than their own, and only the caches filled since are good. */
export let isSupposing = false

function swap(values: Map<Hub, unknown>): void {
  for (const [hub, value] of values) {
    values.set(hub, hub._value)
    hub._value = value
  }
  turn._writes++
}

/** Runs `read` as if streams held these values. No subscriber hears of them. */
export function suppose<T>(values: Map<Hub, unknown>, read: () => T): T {
  const outer = isSupposing
  swap(values)
  isSupposing = true
  try {
    return read()
  } finally {
    isSupposing = outer
    swap(values)
  }
}
