import { expose } from '../../emitter/expose'
import type { Emitter } from '../../emitter/types'
import { toSource } from '../../kernel/delivery/checks'
import { pipe } from '../pipe'
import { builtIn } from '../plan'
import type { Operator } from '../types'
import { type InputOrPromise, toInput } from '../inner'
import { take } from './take'

/**
 * Completes when another emitter, or a promise, sends a value. That one's completion changes nothing.
 * Prefer this to xstream's `endWhen`.
 *
 * ```timeline
 * source  -1-2-3-4|
 * stop    ----x|
 * pipe(source, takeUntil(stop))
 * result  -1-2|
 * ```
 *
 * @example
 * subscribe(pipe(periodic(100), takeUntil(periodic(250))), console.log) // logs 0, 1
 */
export function takeUntil<T>(notifier: InputOrPromise): Operator<T> {
  const stop = expose(toInput('takeUntil', notifier))
  return builtIn(
    'takeUntil',
    (done, scope) => {
      scope.subscribe(stop, () => scope.complete())
      return done
    },
    [stop],
  )
}

/**
 * Completes when another emitter sends a value or completes. This is xstream's way: prefer `takeUntil`,
 * unless the completion is to count.
 *
 * ```timeline
 * source  -1-2-3-4|
 * stop    ----|
 * pipe(source, endWhen(stop))
 * result  -1-2|
 * ```
 *
 * @example
 * subscribe(pipe(periodic(100), endWhen(pipe(empty(), delay(250)))), console.log) // logs 0, 1
 */
export function endWhen<T>(stop: Emitter<unknown>): Operator<T> {
  toSource('endWhen', stop)
  return builtIn(
    'endWhen',
    (done, scope) => {
      scope.subscribe(stop, { next: () => scope.complete(), complete: () => scope.complete() })
      return done
    },
    [stop],
  )
}

/**
 * Leaves out values until a gate, which may be a promise, sends one. The gate's completion neither opens nor ends it.
 *
 * ```timeline
 * source  -1-2-3-4|
 * gate    ----x|
 * pipe(source, dropUntil(gate))
 * result  -----3-4|
 * ```
 *
 * @example
 * subscribe(pipe(periodic(50), take(6), dropUntil(periodic(220))), console.log) // logs 4, 5
 */
export function dropUntil<T>(notifier: InputOrPromise): Operator<T> {
  const gate = expose(toInput('dropUntil', notifier))
  return builtIn(
    'dropUntil',
    (done, scope) => {
      let isOpen = false
      scope.subscribe(pipe(gate, take(1)), () => (isOpen = true))
      return value => isOpen && done(value)
    },
    [gate],
  )
}
