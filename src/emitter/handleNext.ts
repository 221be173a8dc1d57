import { checkFunction, toSource } from '../kernel/delivery/checks'
import { Sink, Step } from '../kernel/delivery/shapes'
import { close } from '../kernel/delivery/sink'
import { open } from './subscribe'
import type { Emitter, Unsubscribe } from './types'

/**
 * Calls a function with the next value only. On a stateful emitter that is the current one. This is urx's
 * name: prefer `firstValue`, or `take(1)` in a pipe.
 *
 * @example
 * const clicks = stream<number>()
 * handleNext(clicks, console.log)
 * publish(clicks, 1) // logs 1
 * publish(clicks, 2)
 */
export function handleNext<T>(emitter: Emitter<T>, handle: (value: T) => void): Unsubscribe {
  checkFunction('handleNext', handle)
  const sink: Sink = new Sink(Step.Call, value => {
    close(sink)
    handle(value as T)
  })
  return open(toSource('handleNext', emitter), sink)
}
