import type { Hub } from '../../kernel/delivery/hub'
import { turn } from '../../kernel/delivery/turn'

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

/** Set while a derived value is computed for a sample, on earlier values. It then holds the present ones. */
export let present: Map<Hub, unknown> | undefined

/**
 * Runs `action` on earlier values or, given `present`, leaves those for a while. What starts or stops must
 * do so in the present: it is owed none of the deliveries that would put it right.
 */
export function inOtherTime<T>(values: Map<Hub, unknown>, action: () => T): T {
  const outer = present
  present = values === outer ? undefined : values
  try {
    return suppose(values, action)
  } finally {
    present = outer
  }
}
