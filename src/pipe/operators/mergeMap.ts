import { MAP_INSIDE, refuse, refuseMore, refuseSecond } from '../../emitter/extras'
import type { Hint, Hinted } from '../../emitter/hints'
import { checkCount, checkFlag, checkFunction } from '../../kernel/delivery/checks'
import type { Callback } from '../../kernel/delivery/shapes'
import { Queue } from '../../support/queue'
import { cleanUpAbove } from '../cleanups'
import { looped } from '../looped'
import { builtIn } from '../plan'
import { nodeOf } from '../scope'
import type { Operator } from '../types'
import {
  type Flattenable,
  type Flattened,
  Inner,
  type InnerContext,
  Inners,
  type Projection,
  toInnerSource,
} from '../inner'

/** A number or a context is ignored, so that `exhaustMap` can be passed to `map`. */
type ExhaustOptions = { trailing?: boolean | undefined } | InnerContext | number

/** Runs up to `limit` inner emitters. `excess` says which of the further values wait. */
function merging<In, Out>(
  caller: string,
  project: Projection<In, unknown>,
  limit: number,
  excess: 'all' | 'newest' | 'none' = 'all',
): Operator<In, Out> {
  checkFunction(caller, project)
  checkCount(caller, limit, 1)
  return builtIn(caller, (done, scope) => {
    const node = nodeOf(scope)
    const running = new Inners()
    const waiting = new Queue<In>()
    let isSourceDone = false

    const start = (value: In) => {
      const inner = new Inner()
      running._add(inner)
      const source = toInnerSource(caller, project(value, inner._context()))
      inner._input = node._newInput(source, done as Callback, ending => {
        running._remove(inner)
        if (ending._failed) scope.error(ending._error)
        else advance()
      })
      node._attachInput(inner._input)
    }
    const advance = looped(() => {
      while (waiting._size && running._all.length < limit && !scope.closed) {
        cleanUpAbove(scope)
        if (!scope.closed) start(waiting._take())
      }
      if (isSourceDone && !running._all.length) scope.complete()
    })

    scope.onDispose(() => running._dropAll())
    scope.onComplete(() => {
      isSourceDone = true
      advance()
    })
    return value => {
      if (excess === 'none' && running._all.length + waiting._size) return
      if (excess === 'newest' && waiting._size) waiting._take()
      waiting._add(value)
      advance()
    }
  })
}

/**
 * Runs the emitters, promises or arrays made from the values side by side, at most `limit` at a time; the
 * other values wait. It completes when the source, the inners and the queue are all done. Prefer this to
 * `map` and `flattenConcurrently`.
 *
 * ```timeline
 * source  -a--b|
 * pipe(source, mergeMap(letter => fromDiagram(`-${letter}-${letter}-${letter}|`, { timeUnit: 10 })))
 * result  --a-abab-b|
 * ```
 *
 * @example
 * const upload = async (name: string) => `${name} is up`
 * subscribe(pipe(of('a', 'b', 'c'), mergeMap(upload, 2)), console.log) // logs a is up, b is up, c is up
 */
export function mergeMap<In, Result extends Flattenable, Expected = never>(
  project: Projection<In, Result & Hint<Expected>>,
  limit?: number,
): Operator<In, Flattened<Result>, Hinted<Expected>>
export function mergeMap<In, Result extends Flattenable>(
  project: Projection<In, Result>,
  limit = Infinity,
): Operator<In, Flattened<Result>> {
  if (typeof limit === 'function') refuse('mergeMap', 'second function', MAP_INSIDE)
  refuseMore('mergeMap', arguments, 2, 'Give the limit as the second')
  return merging('mergeMap', project, limit)
}

/**
 * Runs the emitters, promises or arrays made from the values one after another. Prefer this to `map` and
 * `flattenSequentially`.
 *
 * ```timeline
 * source  -a--b|
 * pipe(source, concatMap(letter => fromDiagram(`-${letter}-${letter}-${letter}|`, { timeUnit: 10 })))
 * result  --a-a-a-b-b-b|
 * ```
 *
 * @example
 * subscribe(pipe(of(300, 100), concatMap(ms => pipe(of(ms), delay(ms)))), console.log) // logs 300, 100
 */
export function concatMap<In, Result extends Flattenable, Expected = never>(
  project: Projection<In, Result & Hint<Expected>>,
): Operator<In, Flattened<Result>, Hinted<Expected>>
export function concatMap<In, Result extends Flattenable>(
  project: Projection<In, Result>,
): Operator<In, Flattened<Result>> {
  refuseSecond('concatMap', arguments, MAP_INSIDE)
  return merging('concatMap', project, 1)
}

/**
 * Runs the emitter, promise or array made from a value, and ignores the source until that has completed.
 * With `trailing`, it then runs the newest value that came meanwhile, so that an autosave always saves the last edit.
 *
 * ```timeline
 * source  -a--b---c|
 * pipe(source, exhaustMap(letter => fromDiagram(`-${letter}-${letter}-${letter}|`, { timeUnit: 10 })))
 * result  --a-a-a--c-c-c|
 * ```
 *
 * @example
 * const submit = async (form: string) => `sent ${form}`
 * subscribe(pipe(of('order', 'order again'), exhaustMap(submit)), console.log) // logs sent order
 */
export function exhaustMap<In, Result extends Flattenable, Expected = never>(
  project: Projection<In, Result & Hint<Expected>>,
  options?: ExhaustOptions,
): Operator<In, Flattened<Result>, Hinted<Expected>>
export function exhaustMap<In, Result extends Flattenable>(
  project: Projection<In, Result>,
  options?: ExhaustOptions,
): Operator<In, Flattened<Result>> {
  if (typeof options !== 'object' || !options) refuseSecond('exhaustMap', arguments, MAP_INSIDE)
  const { trailing = false } = Object(options) as { trailing?: unknown }
  checkFlag('exhaustMap', 'trailing', trailing)
  return merging('exhaustMap', project, 1, trailing ? 'newest' : 'none')
}

/**
 * Runs the emitters that the source sends side by side, at most `limit` at a time. This is xstream's name:
 * after a `map`, prefer `mergeMap`.
 *
 * ```timeline
 * source  -a-b|
 * pipe(source, map(letter => fromDiagram(`${letter}--${letter}|`, { timeUnit: 10 })), flattenConcurrently())
 * result  -a-ba-b|
 * ```
 *
 * @example
 * subscribe(pipe(of(fromDiagram('--a'), fromDiagram('b')), flattenConcurrently()), console.log) // logs b, a
 */
export function flattenConcurrently<Result extends Flattenable>(
  limit = Infinity,
): Operator<Result, Flattened<Result>> {
  return merging('flattenConcurrently', inner => inner, limit)
}

/**
 * Runs the emitters that the source sends one after another. This is xstream's name: after a `map`, prefer
 * `concatMap`.
 *
 * ```timeline
 * source  -a-b|
 * pipe(source, map(letter => fromDiagram(`${letter}--${letter}|`, { timeUnit: 10 })), flattenSequentially())
 * result  -a--ab--b|
 * ```
 *
 * @example
 * subscribe(pipe(of(fromDiagram('--a|'), fromDiagram('b')), flattenSequentially()), console.log) // logs a, b
 */
export function flattenSequentially<Result extends Flattenable>(): Operator<Result, Flattened<Result>> {
  return merging('flattenSequentially', inner => inner, 1)
}
