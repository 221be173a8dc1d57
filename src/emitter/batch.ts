import { checkFunction } from './checks'
import type { Hub } from './hub'
import type { Ending } from './sink'
import { hold, setHold } from './stream'
import { countFeedback, inTurn } from './turn'

interface Held {
  _hub: Hub
  _value: unknown
  _version: number
  _ending: Ending | undefined
  /** The batch that it waits in. */
  _batch: Held[]
}

/** The batch whose function is running. */
let collecting: Held[] | undefined
/** The newest held delivery of each stream. Anything later has to queue behind it. */
let newest: Map<Hub, Held> | undefined

function holdBack(hub: Hub, value: unknown, version: number, ending?: Ending): boolean {
  const batch = newest!.get(hub)?._batch ?? collecting
  if (!batch) return false
  if (batch !== collecting) countFeedback()
  const held = { _hub: hub, _value: value, _version: version, _ending: ending, _batch: batch }
  batch.push(held)
  newest!.set(hub, held)
  return true
}

function release(batch: Held[]): void {
  for (const held of batch) {
    if (newest!.get(held._hub) === held) newest!.delete(held._hub)
    held._hub._deliver(held._value, held._version, held._ending)
  }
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
  if (collecting) return change()
  let result!: T
  inTurn(() => {
    // A subscriber may open a batch of its own while an outer one is being released.
    const outerHold = hold
    if (!outerHold) newest = new Map()
    setHold(holdBack)
    const own: Held[] = (collecting = [])
    try {
      result = change()
    } finally {
      collecting = undefined
      try {
        release(own)
      } finally {
        setHold(outerHold)
      }
    }
  })
  return result
}
