// Whether a call that has failed is tried again, and when.
import { subscribe } from '../../emitter/subscribe'
import { building } from '../../kernel/runs/owner'
import { onFocusOrOnline } from '../../query/cache/focusOrOnline'
import { afterThisTask } from '../../support/afterThisTask'
import { notifierOf } from '../../transformers/retry'
import type { OutboxOptions } from './types'

type Retry = NonNullable<OutboxOptions['retry']>

/** `fetch` fails with a `TypeError`. By name, since the error may come from another realm. */
function isPassing(error: unknown): boolean {
  const { name, status } = Object(error) as { name?: unknown; status?: number }
  return (
    name === 'TypeError' || name === 'TimeoutError' || [401, 408, 429].includes(status!) || status! >= 500
  )
}

/** With some jitter, so that the clients of a server that was down do not all come back at once. */
const backOff = (attempt: number) => Math.min(1000 * 2 ** (attempt - 1), 30_000) * (1 - Math.random() / 5)

/**
 * Starts the pause after a failure, and returns what ends it with no callback. Returns nothing if the call is not
 * to be tried again. It throws what the user's `when` or `delay` throws.
 */
export function pauseAfter(
  retry: Retry,
  failures: number,
  error: unknown,
  onOver: (isGivenUp: boolean) => void,
): (() => void) | undefined {
  const { when = isPassing, delay = backOff, count = Infinity } = retry
  if (failures > count || !when(error)) return
  const wait = typeof delay === 'function' ? delay(failures, error) : delay
  const notifier = notifierOf('outbox', wait, error)
  const stops: (() => void)[] = []
  let isOver = false
  const cancel = () => {
    isOver = true
    for (const stop of stops.splice(0)) stop()
  }
  const end = (isGivenUp: boolean) => () => {
    if (isOver) return
    cancel()
    onOver(isGivenUp)
  }
  // After this task, since a notifier may send as it is subscribed to.
  const endSoon = (isGivenUp: boolean) => () => afterThisTask(end(isGivenUp))
  stops.push(onFocusOrOnline(end(false)))
  if (notifier) {
    const observer = { next: endSoon(false), error: endSoon(true), complete: endSoon(true) }
    stops.push(building(undefined, () => subscribe(notifier, observer)))
  } else {
    const timer = setTimeout(end(false), wait as number)
    stops.push(() => clearTimeout(timer))
  }
  return cancel
}
