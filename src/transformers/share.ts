import { toSource } from '../emitter/checks'
import { Memory, sharing } from '../emitter/sharing'
import type { Emitter } from '../emitter/types'

/**
 * Runs an emitter once for all subscribers. It starts with the first, and stops on the timer turn
 * after the last one leaves.
 *
 * @example
 * const ids = stream<number>()
 * const users = share(pipe(ids, map(id => console.log('loading', id))))
 * subscribe(users, () => {})
 * subscribe(users, () => {})
 * publish(ids, 7) // logs loading 7
 */
export function share<T>(emitter: Emitter<T>): Emitter<T> {
  return sharing(toSource('share', emitter), Memory.None)
}

/**
 * Like `share`, and replays the last value to new subscribers. A completed run is kept until the
 * next timer turn. With `keep` it never stops, and never runs again after completing. An error is
 * not remembered.
 *
 * @example
 * const names = stream<string>()
 * const name = remember(names)
 * subscribe(name, () => {})
 * publish(names, 'latest')
 * subscribe(name, console.log) // logs latest
 */
export function remember<T>(emitter: Emitter<T>, options?: { keep?: boolean }): Emitter<T> {
  return sharing(toSource('remember', emitter), options?.keep ? Memory.Forever : Memory.Last)
}
