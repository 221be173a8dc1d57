import { expose } from '../emitter/expose'
import type { Emitter, ValuesOf } from '../emitter/types'
import { SharedSource } from '../kernel/runs/sharedRun'
import { CombinedRun } from './combinedRun'
import { readInputs } from './inputs'

/**
 * Sends the latest values of several emitters as a fresh tuple or record, once each has sent one. They may
 * come one by one, as an array or as a record. It fires once per publish or batch, never with a mixed
 * state, and replays its value to new subscribers. It completes when all inputs have, or when one does so
 * without a value. If all the inputs are stateful, prefer `derive`.
 *
 * ```timeline
 * left    -1---2|
 * right   ---x---y|
 * combineLatest(left, right)
 * result  ---a-b-c|  a=[1,"x"] b=[2,"x"] c=[2,"y"]
 * ```
 *
 * @example
 * const n = statefulStream(2)
 * const tenfold = pipe(n, map(n => n * 10))
 * subscribe(combineLatest({ n, tenfold }), console.log) // logs {"n":2,"tenfold":20}
 * publish(n, 3) // logs {"n":3,"tenfold":30}
 */
export function combineLatest<Inputs extends Emitter<unknown>[]>(...inputs: Inputs): Emitter<ValuesOf<Inputs>>
export function combineLatest<const Inputs extends readonly Emitter<unknown>[]>(
  inputs: Inputs,
): Emitter<ValuesOf<Inputs>>
export function combineLatest<Inputs extends { [Name in keyof Inputs]: Emitter<unknown> }>(
  inputs: Inputs & object & { length?: Emitter<unknown> },
): Emitter<ValuesOf<Inputs>>
export function combineLatest(...inputs: unknown[]): Emitter<unknown> {
  const [sources, shape] = readInputs('combineLatest', inputs)
  return expose(new SharedSource('combineLatest', sources, emitter => new CombinedRun(emitter, shape)))
}
