import { checkFunction } from '../../emitter/checks'
import type { InputObserver, Operator } from '../types'
import { type Flattenable, type Flattened, Inner, type Projection, toInnerEmitter } from './inner'

function switching<In, Out>(caller: string, project: Projection<In, unknown>): Operator<In, Out> {
  checkFunction(caller, project)
  return (done, scope) => {
    let current: Inner | undefined
    let isSourceDone = false
    const observer: InputObserver<Out> = {
      start: unsubscribe => (current!._unsubscribe = unsubscribe),
      next: done,
      error(error) {
        current = undefined
        scope.error(error)
      },
      complete() {
        current = undefined
        if (isSourceDone) scope.complete()
      },
    }
    scope.onDispose(() => current?._drop())
    scope.onComplete(() => {
      isSourceDone = true
      if (!current) scope.complete()
    })
    return value => {
      const previous = current
      const inner = (current = new Inner())
      previous?._drop()
      const emitter = toInnerEmitter<Out>(caller, project(value, inner))
      // Feedback from an abort listener or the projection may have replaced it already.
      if (current === inner) scope.subscribe(emitter, observer)
    }
  }
}

/**
 * Follows the emitter or promise made from the latest value, and drops the one before: its `signal`
 * aborts, and its answer or rejection is ignored. It completes when the source and the last inner have.
 *
 * ```timeline
 * source  -a--b|
 * pipe(source, switchMap(letter => fromDiagram(`-${letter}-${letter}-${letter}|`, { timeUnit: 10 })))
 * result  --a--b-b-b|
 * ```
 *
 * @example
 * const search = async (text: string, signal: AbortSignal) => `results for ${text}`
 * const typed = stream<string>()
 * subscribe(pipe(typed, switchMap((text, { signal }) => search(text, signal))), console.log)
 * publish(typed, 'b')
 * publish(typed, 'br') // logs results for br
 */
export function switchMap<In, Result extends Flattenable>(
  project: Projection<In, Result>,
): Operator<In, Flattened<Result>> {
  return switching('switchMap', project)
}

/**
 * Follows the latest of the emitters that the source sends.
 *
 * ```timeline
 * source  -a--b|
 * pipe(source, map(letter => fromDiagram(`-${letter}-${letter}-${letter}|`, { timeUnit: 10 })), flatten())
 * result  --a--b-b-b|
 * ```
 *
 * @example
 * subscribe(pipe(of(periodic(10), of('latest')), flatten()), console.log) // logs latest
 */
export function flatten<Result extends Flattenable>(): Operator<Result, Flattened<Result>> {
  return switching('flatten', inner => inner)
}
