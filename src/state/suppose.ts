import type { Hub } from '../kernel/hub'
import { turn } from '../kernel/turn'

function swap(values: Map<Hub, unknown>): void {
  for (const [hub, value] of values) {
    values.set(hub, hub._value)
    hub._value = value
    hub._onChange?.(hub)
  }
  turn._writes++
}

/** Runs `read` as if streams held these values. No subscriber hears of them. */
export function suppose<T>(values: Map<Hub, unknown>, read: () => T): T {
  swap(values)
  try {
    return read()
  } finally {
    swap(values)
  }
}
