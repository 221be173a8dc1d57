import { closerOf } from '../emitter/subscribe'
import type { Unsubscribe } from '../emitter/types'
import { checkFunction } from '../kernel/delivery/checks'
import { type Builder, Sink, Step } from '../kernel/delivery/shapes'
import { close } from '../kernel/delivery/sink'
import { inTurn, turn } from '../kernel/delivery/turn'
import { currentStarts } from '../kernel/delivery/wiring'
import { building } from '../kernel/runs/owner'
import { startEvents } from '../kernel/samples/events'
import { collecting } from './collecting'

/** Where the running code stands. A publish or a subscription runs other people's code at another place. */
const placeNow = () => [turn._phase, turn._event, currentStarts()]

function ownBuilder(subscriptions: Sink[]): Builder {
  let place = placeNow()
  const isOwn = () => placeNow().every((part, at) => part === place[at])
  const collector = collecting(subscriptions, isOwn)
  const builder: Builder = {
    ...collector,
    _adopt(made) {
      // What the build's own subscribers make during the build is its own too.
      if (made instanceof Sink && made._step === Step.Call && !made._node)
        made._callback = builder._carry!(made._callback!)
      collector._adopt(made)
    },
    _carry(given) {
      const action = collector._carry!(given)
      if (!isOwn()) return action
      return (value => {
        const outer = place
        if (turn._builder) place = placeNow()
        try {
          return action(value)
        } finally {
          place = outer
        }
      }) as typeof given
    },
  }
  return builder
}

/**
 * Runs `build`, and returns its result with a function that ends every subscription, connection and `persist` that
 * it made. What a shared producer or somebody else's subscriber made meanwhile is left alone. If `build` throws,
 * nothing that it made is left running.
 *
 * @example
 * const names = stream<string>()
 * const [last, stop] = own(() => {
 *   const last = statefulStream('')
 *   connect(names, last)
 *   return last
 * })
 * publish(names, 'heard')
 * stop()
 * publish(names, 'missed')
 * console.log(getValue(last)) // logs heard
 */
export function own<T>(build: () => T): [result: T, stop: Unsubscribe] {
  checkFunction('own', build)
  // Gives each nested publish a number of its own.
  startEvents()
  const subscriptions: Sink[] = []
  const handle = new Sink(Step.Pass)
  handle._onClose = () => subscriptions.splice(0).forEach(close)
  try {
    return [building(ownBuilder(subscriptions), build), closerOf(handle)]
  } catch (error) {
    // Closing may throw too, so both errors share a turn.
    return inTurn(() => {
      close(handle)
      throw error
    }) as never
  }
}
