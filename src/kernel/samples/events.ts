// An event is one publish, one value of a source, one batch or one subscription. Events nest, and the
// turn is the outermost. Each takes the samples that it has caused before it returns.
import { backlogs, type Delivery } from '../delivery/hub'
import { type Action, inTurn, Phase, tellApart, turn } from '../delivery/turn'
import type { Job } from '../joins/job'
import { enqueue, scheduler } from '../joins/scheduler'
import { takeSamples } from './samples'

let count = 0

/**
 * Runs an action as an event inside the current one. With `number`, it continues that earlier event, which had
 * been queued.
 */
function nest(action: Action, a?: unknown, b?: unknown, number?: number): void {
  if (turn._phase !== Phase.Running) return inTurn(action, a, b)
  if (turn._inPresent) return turn._inPresent(nest.bind(undefined, action, a, b, number))
  const outer = turn._event
  const outerStart = scheduler._eventStart
  turn._event = number ?? ++count
  scheduler._eventStart = scheduler._arrived.length
  try {
    action(a, b)
    takeSamples()
  } finally {
    turn._event = outer
    scheduler._eventStart = outerStart
  }
}

function advance(): void {
  if (turn._phase !== Phase.Running) return
  takeSamples()
  scheduler._eventStart = scheduler._arrived.length
  turn._event = ++count
}

/**
 * Retries a sample. If it is held up again it keeps only its old entry, since each further entry would be retried
 * too.
 */
function tryAgain(sample: Job): void {
  const arrived = scheduler._arrived
  const length = arrived.length
  nest(enqueue as Action, sample, undefined, turn._event)
  if (arrived.length > length && arrived.at(-1) === sample) arrived.pop()
}

const make = (delivery: unknown) => (delivery as Delivery)._make()

/**
 * Makes a delivery that belongs to a later event than the current one. The samples of earlier events go first.
 * Each sample that is held up is retried once, when this hub has no more values for it. If that fails, the sample
 * is waiting for something else.
 */
function deliverLater(delivery: Delivery): void {
  const arrived = scheduler._arrived
  const event = delivery._event
  if (!delivery._tried) takeSamples()
  const [from, triedBefore] = delivery._tried ?? [scheduler._eventStart, event]
  let index = from
  for (const end = arrived.length; index < end && !(arrived[index]!._sampledIn! >= event); index++)
    if (arrived[index]!._sampledIn! >= triedBefore) tryAgain(arrived[index]!)
  nest(make, delivery, undefined, event)
  if (delivery._next) delivery._next._tried = [index, event]
}

const descend = (frames: number): unknown => frames && descend(frames - 1)

/** Until the first pipe calls this, there are no samples, and so no need to tell events apart. */
export function startEvents(): void {
  backlogs._deliverLater = deliverLater
  tellApart({ _nest: nest, _advance: advance, _needStack: () => descend(2000) })
}
