// The behaviours of urx that code written for it may lean on.
import * as brooklet from '../../index'
import { HandlerSource } from '../../emitter/eventHandler'
import type { ValuesOf } from '../../emitter/types'
import type { Comparator, Emitter, Operator, Publisher } from '../../index'
import { checkFunction, toSource, toSources } from '../../kernel/delivery/checks'
import { isWritable } from '../../kernel/delivery/streamHub'
import { turn } from '../../kernel/delivery/turn'
import { builtIn, filtering } from '../../pipe/plan'
import { nodeOf } from '../../pipe/scope'
import { noop } from './helpers'

/**
 * As in urx, the first value is compared with `undefined`.
 *
 * @example
 * subscribe(pipe(of(undefined, 1, 1), distinctUntilChanged()), console.log) // logs 1
 */
export function distinctUntilChanged<T>(same: Comparator<T> = brooklet.defaultComparator): Operator<T> {
  checkFunction('distinctUntilChanged', same)
  return filtering('distinctUntilChanged', () => {
    let previous: T
    return value => {
      if (same(previous, value)) return false
      previous = value
      return true
    }
  })
}

/**
 * Short for a pipe through this entry's `distinctUntilChanged`.
 *
 * @example
 * subscribe(duc(of(undefined, 1, 1)), console.log) // logs 1
 */
export function duc<T>(emitter: Emitter<T>, same?: Comparator<T>): Emitter<T> {
  toSource('duc', emitter)
  return brooklet.pipe(emitter, distinctUntilChanged(same))
}

/**
 * As in urx, it listens to its inputs from the moment that it is made.
 *
 * @example
 * const names = stream<string>()
 * const latest = combineLatest(names)
 * publish(names, 'early')
 * subscribe(latest, console.log) // logs ["early"]
 */
export const combineLatest = ((...inputs: Emitter<unknown>[]): unknown => {
  const join = brooklet.combineLatest(...inputs)
  brooklet.subscribe(join, noop)
  return join
}) as typeof brooklet.combineLatest

/**
 * As in urx, it listens to the others from the moment that it is made, and holds the latest early
 * source value until they all have one.
 *
 * @example
 * const user = stream<string>()
 * subscribe(pipe(statefulStream('draft'), withLatestFrom(user)), console.log)
 * publish(user, 'guest') // logs ["draft","guest"]
 */
export function withLatestFrom<T, Others extends Emitter<unknown>[]>(
  ...others: Others
): Operator<T, [T, ...ValuesOf<Others>]> {
  toSources('withLatestFrom', others)
  const joined = combineLatest(...others)
  const operator: Operator<T, [T, ...ValuesOf<Others>]> = (done, scope) => {
    const node = nodeOf(scope)
    let latest: ValuesOf<Others> | undefined
    const held: T[] = []
    const sendHeld = () => {
      if (latest && held.length) done([held.pop()!, ...latest])
    }
    const take = (value: T) => {
      held[0] = value
      sendHeld()
    }
    node._listen(toSource('withLatestFrom', joined), values => {
      latest = values as ValuesOf<Others>
      if (held.length) node._addTask(turn._event, sendHeld)
    })
    return value => node._addTask(turn._event, take, value)
  }
  return builtIn('withLatestFrom', operator, others)
}

/**
 * As in urx, it takes any emitter. On one that is not a stream or an event handler it does nothing.
 *
 * @example
 * reset(merge(stream(), stream()))
 */
export function reset(target: Emitter<unknown> | Publisher<never>): void {
  const source = toSource('reset', target)
  if (isWritable(source) || source instanceof HandlerSource) brooklet.reset(target as Publisher<never>)
}
