import { checkFunction } from '../../kernel/delivery/checks'
import { afterShallow } from '../../kernel/runs/shallow'
import { endThenCleanUp } from '../cleanups'
import { builtIn } from '../plan'
import { nodeOf } from '../scope'
import type { Operator } from '../types'

/**
 * Calls a function once, after the completion or the error has been passed on, or when the subscriber
 * leaves. Those further upstream come first, and all come before a successor starts, as in `concatMap`.
 *
 * ```timeline
 * source  -1--2|
 * pipe(source, finalize(() => {}))
 * result  -1--2|
 * ```
 *
 * @example
 * const rows = pipe(of('row'), finalize(() => console.log('closed')))
 * subscribe(rows, { next: console.log, complete: () => console.log('done') }) // logs row, done, closed
 */
export function finalize<T>(action: () => void): Operator<T> {
  checkFunction('finalize', action)
  return builtIn('finalize', (done, scope) => {
    let isEnding = false
    // A scope is disposed before its end is passed on, so on an end this waits for that call.
    const endThenAct = (end: () => void) => {
      isEnding = true
      endThenCleanUp(scope, end, action)
    }
    scope.onComplete(() => endThenAct(() => scope.complete()))
    scope.onError(error => endThenAct(() => scope.error(error)))
    scope.onDispose(() => isEnding || afterShallow(() => nodeOf(scope)._attempt(action)))
    return done
  })
}
