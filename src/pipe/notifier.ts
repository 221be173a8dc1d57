import type { Emitter } from '../emitter/types'
import type { InputObserver, Scope } from './types'

/** Listens to one notifier at a time, each until its first value. `onSilence` hears of one that completes with none. */
export function firstValueOf(
  scope: Scope,
  onValue: () => void,
  onSilence?: () => void,
): [listen: (notifier: Emitter<unknown>) => void, stop: () => void, isListening: () => boolean] {
  let unsubscribe: (() => void) | undefined
  const stop = () => {
    const current = unsubscribe
    unsubscribe = undefined
    current?.()
  }
  const observer: InputObserver<unknown> = {
    start: given => (unsubscribe = given),
    next() {
      stop()
      onValue()
    },
    complete() {
      unsubscribe = undefined
      onSilence?.()
    },
  }
  return [notifier => void scope.subscribe(notifier, observer), stop, () => !!unsubscribe]
}
