// An event is one publish, one value of a source, one batch or one subscription. Events nest, and the
// turn is the outermost. Each takes the samples that it has caused before it returns.
import type { Delivery, Hub } from '../delivery/hub'
import { type Action, type Events, inTurn, Phase, turn } from '../delivery/turn'
import { enqueue, type Job, scheduler } from '../joins/scheduler'
import { takeSamples } from './samples'

interface EventState extends Events {
  /** The number of the innermost event that is under way. Later events have higher ones, and the turn has 0. */
  _current: number
  _count: number
}

const descend = (frames: number): unknown => frames && descend(frames - 1)

/** `number` is given for an event that goes on, having had to wait. */
function nest(action: Action, a?: unknown, b?: unknown, number?: number): void {
  if (turn._phase !== Phase.Running) return inTurn(action, a, b)
  const outer = events._current
  const outerStart = scheduler._eventStart
  events._current = number ?? ++events._count
  scheduler._eventStart = scheduler._arrived.length
  try {
    action(a, b)
    takeSamples(events._current)
  } finally {
    events._current = outer
    scheduler._eventStart = outerStart
  }
}

/** If the sample is held up again, it keeps only its old entry: each further one would be tried again too. */
function tryAgain(sample: Job): void {
  const arrived = scheduler._arrived
  const length = arrived.length
  nest(enqueue as Action, sample, undefined, events._current)
  if (arrived.length > length && arrived.at(-1) === sample) arrived.pop()
}

/**
 * Makes a delivery of a later event than the current one. The samples of earlier events come first. Each
 * that is held up gets one more try, when the hub owes it nothing: if that fails, it waits for something else.
 */
function deliverLater(delivery: Delivery, deliver: () => void): void {
  const arrived = scheduler._arrived
  const event = delivery._event!
  if (!delivery._tried) takeSamples(events._current)
  const [from, triedBefore] = delivery._tried ?? [scheduler._eventStart, event]
  let index = from
  for (const end = arrived.length; index < end && !(arrived[index]!._sampledIn! >= event); index++)
    if (arrived[index]!._sampledIn! >= triedBefore) tryAgain(arrived[index]!)
  nest(deliver, undefined, undefined, event)
  if (delivery._next) delivery._next._tried = [index, event]
}

export const events: EventState = {
  _current: 0,
  _count: 0,

  _nest: nest,

  _advance(): void {
    if (turn._phase !== Phase.Running) return
    takeSamples(events._current)
    scheduler._eventStart = scheduler._arrived.length
    events._current = ++events._count
  },

  _needStack: () => descend(2000),

  _claim(hub: Hub, delivery: Delivery): void {
    const deliver = delivery._deliver
    const number = (delivery._event = events._current)
    delivery._before = { _version: hub._version, _value: hub._value }
    delivery._deliver = () => (number > events._current ? deliverLater(delivery, deliver) : deliver())
  },
}
