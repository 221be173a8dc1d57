import { Limit, turn } from '../../kernel/delivery/turn'
import { emitterOf } from './anatomy'
import { currentTurn } from './happenings'
import { patchStores } from './patch'
import { labels } from './targets'

/** What still changes in so many last rounds is part of the loop, or lies below it. */
const LAST_ROUNDS = 1000

const namesByTurn = /* @__PURE__ */ new WeakMap<Set<unknown>, Set<string>>()

/** The names met in this turn's last rounds. They go into the message when the turn reports the loop. */
function namesOfTurn(): Set<string> {
  const errors = currentTurn()
  if (!namesByTurn.has(errors)) {
    const names = new Set<string>()
    namesByTurn.set(errors, names)
    errors.add = error => {
      if (error instanceof RangeError && error.message === 'feedback did not settle') {
        const message = `${error.message} in ${[...names].join(', ')}`
        error.stack = `${error.stack?.replace(error.message, () => message)}`
        error.message = message
      }
      return Set.prototype.add.call(errors, error)
    }
  }
  return namesByTurn.get(errors)!
}

let isWatching = false

/** From now on, the error of a loop that never settles names its labelled emitters. */
export function watchForLoops(): void {
  if (isWatching) return
  isWatching = true
  patchStores(hub => {
    const name = turn._fedBack > Limit.Feedback - LAST_ROUNDS ? labels.get(emitterOf(hub)) : undefined
    if (name !== undefined) namesOfTurn().add(name)
  })
}
