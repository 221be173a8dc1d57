import { MAP_INSIDE, refuseSecond } from '../../emitter/extras'
import type { Hint, Hinted } from '../../emitter/hints'
import { checkFunction } from '../../kernel/delivery/checks'
import type { Callback, Ending, GraphNode, Sink } from '../../kernel/delivery/shapes'
import { turn } from '../../kernel/delivery/turn'
import { isIdle, Question, SETTLED, walkAbove } from '../../kernel/joins/search'
import { laterDelivery } from '../../kernel/samples/owed'
import { builtIn } from '../plan'
import { nodeOf, Stage } from '../scope'
import type { Operator } from '../types'
import { type Flattenable, type Flattened, Inner, type Projection, toInnerSource } from '../inner'

/** Is anything of this event, or of an earlier one, still on its way? */
class OfThisEvent extends Question {
  override _excuses(above: GraphNode | undefined, sink: Sink): boolean {
    return !!laterDelivery(above, sink, turn._event)
  }
}

function switching<In, Out>(caller: string, project: Projection<In, unknown>): Operator<In, Out> {
  checkFunction(caller, project)
  return builtIn(caller, (done, scope) => {
    const node = nodeOf(scope)
    let current: Inner | undefined
    /** The last inner's failure, while the source may yet drop that inner. */
    let failure: Ending | undefined
    let isSourceDone = false

    const onInnerEnd = (ending: Ending) => {
      current = undefined
      if (!ending._failed) return isSourceDone ? scope.complete() : undefined
      if (node._stage !== Stage.Started || walkAbove(node, new OfThisEvent(isIdle, true)) === SETTLED) {
        return scope.error(ending._error)
      }
      failure = ending
      node._addTask(turn._event, () => failure === ending && scope.error(ending._error))
    }
    scope.onDispose(() => current?._drop())
    scope.onComplete(() => {
      isSourceDone = true
      if (!current) scope.complete()
    })
    return value => {
      const previous = current
      const inner = (current = new Inner())
      failure = undefined
      previous?._drop()
      const source = toInnerSource(caller, project(value, inner._context()))
      // Feedback from an abort listener or the projection may have replaced it already.
      if (current === inner)
        node._attachInput((inner._input = node._newInput(source, done as Callback, onInnerEnd)))
    }
  })
}

/**
 * Follows the emitter, promise or array made from the latest value, and drops the one before: its `signal`
 * aborts, and its answer or rejection is ignored. It completes when the source and the last inner have.
 * Prefer this to `map` and `flatten`.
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
export function switchMap<In, Result extends Flattenable, Expected = never>(
  project: Projection<In, Result & Hint<Expected>>,
): Operator<In, Flattened<Result>, Hinted<Expected>>
export function switchMap<In, Result extends Flattenable>(
  project: Projection<In, Result>,
): Operator<In, Flattened<Result>> {
  refuseSecond('switchMap', arguments, MAP_INSIDE)
  return switching('switchMap', project)
}

/**
 * Follows the latest of the emitters that the source sends. This is xstream's name: after a `map`, prefer
 * `switchMap`.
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
