import type { Emitter } from '../emitter/types'
import { isRunaway, turn } from '../kernel/delivery/turn'
import type { Scope } from './types'

/** Turns calls that `step` makes to itself into a loop, so that they take no stack. */
export function looped(step: () => void): () => void {
  let due = 0
  return () => {
    if (due++) return
    try {
      do step()
      while (--due)
    } finally {
      due = 0
    }
  }
}

/**
 * Returns a function that makes an operator go on with another emitter, whose error goes to
 * `onError`. Emitters that keep failing as they start count as feedback, so that this cannot hang.
 */
export function resumer<T>(
  done: (value: T) => void,
  scope: Scope,
  onError: (error: unknown) => void,
): (emitter: Emitter<T>) => void {
  let current: Emitter<T>
  const error = (error: unknown) => {
    turn._fedBack++
    if (isRunaway()) scope.error(error)
    else onError(error)
  }
  const resume = looped(() =>
    scope.subscribe(current, { next: done, error, complete: () => scope.complete() }),
  )
  return emitter => {
    current = emitter
    resume()
  }
}
