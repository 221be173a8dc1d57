import { expose } from '../emitter/expose'
import { open } from '../emitter/subscribe'
import type { Emitter, Unsubscribe } from '../emitter/types'
import { reject, toSource } from '../kernel/delivery/checks'
import { Sink, Step } from '../kernel/delivery/shapes'
import { StandIn } from './imitation'

declare const imitates: unique symbol

/**
 * A stand-in for an emitter that is made later. `imitate` names that emitter.
 *
 * @example
 * const proxy: Imitator<number> = imitator()
 */
export interface Imitator<in out T> extends Emitter<T> {
  /** @hidden */
  readonly [imitates]: (value: T) => void
}

/**
 * Makes a stand-in for an emitter that does not exist yet, so that a cycle can be written.
 *
 * @example
 * const proxy = imitator<string>()
 * subscribe(proxy, console.log)
 * imitate(proxy, of('hello')) // logs hello
 */
export function imitator<T>(): Imitator<T> {
  return expose(new StandIn())
}

/**
 * Makes an imitator pass on a target's values and end, each after the current publish has settled.
 * The target runs only while the imitator is watched from outside its own loop. Returns a function
 * that parts the two. An imitator takes one target: a second call throws.
 *
 * @example
 * const count = imitator<number>()
 * imitate(count, pipe(count, map(n => n + 1), startWith(0)))
 * subscribe(pipe(count, take(3)), console.log) // logs 0, 1, 2
 */
export function imitate<T>(proxy: Imitator<T>, target: Emitter<NoInfer<T>>): Unsubscribe {
  if (!(proxy instanceof StandIn)) return reject('imitate', 'an imitator', proxy, 'another emitter')
  const source = toSource('imitate', target)
  if (proxy._hasImitated) reject('imitate', 'an unused imitator', proxy, 'one that already has a target')
  proxy._hasImitated = true
  const link = new Sink(Step.Pass)
  link._onClose = () => proxy._aim(undefined)
  return open({ _attach: () => proxy._aim(source) }, link)
}
