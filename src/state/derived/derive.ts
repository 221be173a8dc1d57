import { expose } from '../../emitter/expose'
import type { Comparator, Stateful, ValuesOf } from '../../emitter/types'
import { checkFunction, reject, toStateful } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { Derived } from './derived'
import { type Project } from './formula'
import { newRead, type Read } from './reads'
import { isSame } from './outcome'

/**
 * Reads a stateful emitter, and makes it an input of the derived value whose function got it.
 *
 * @example
 * const count = statefulStream(1)
 * const double = (get: Get) => get(count) * 2
 * console.log(getValue(derive(double))) // logs 2
 */
export type Get = <T>(stateful: Stateful<T>) => T

/**
 * Makes a read-only stateful value from stateful inputs. The function runs once per change, however many
 * read it, and a result that is the `same` as the last (`Object.is` by default) is dropped. The inputs are
 * either listed, or are whatever the function read through `get` in its last run. For state, prefer this
 * to `combineLatest` and to a pipe.
 *
 * @example
 * const price = statefulStream(10)
 * const quantity = statefulStream(1)
 * const total = derive([price, quantity], (p, q) => p * q)
 * publish(quantity, 3)
 * console.log(getValue(total)) // logs 30
 * console.log(getValue(derive(get => (get(quantity) ? get(total) : 'empty')))) // logs 30
 */
export function derive<Result>(
  project: (get: Get) => Result,
  same?: Comparator<NoInfer<Result>>,
): Stateful<Result>
export function derive<const Listed extends readonly Stateful<unknown>[], Result>(
  inputs: Listed,
  project: (...values: Extract<ValuesOf<Listed>, unknown[]>) => Result,
  same?: Comparator<NoInfer<Result>>,
): Stateful<Result>
export function derive(first: unknown, second?: unknown, third?: unknown): Stateful<unknown> {
  const chooses = typeof first === 'function'
  if (!chooses && !Array.isArray(first)) reject('derive', 'an array of inputs', first)
  const inputs = first as unknown[]
  const project = chooses ? first : second
  const same = chooses ? second : third
  let reads: Read | undefined
  for (let left = chooses ? 0 : inputs.length; left > 0; left--)
    reads = newRead(toStateful('derive', inputs[left - 1]) as Hub, reads)
  checkFunction('derive', project)
  if (same !== undefined) checkFunction('derive', same)
  return expose(
    new Derived(reads, project as Project, (same as Comparator<unknown> | undefined) ?? isSame, chooses),
  )
}
