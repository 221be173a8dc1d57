import { COMPLETED, end, failure, send, type Sink } from '../emitter/sink'
import { cold, expose, type Source } from '../emitter/source'
import { inTurn } from '../emitter/turn'
import { lift, toOperator } from './pipe'
import type { Shortcut } from './plain'
import type { ScopeNode } from './scope'
import type { Pipeline } from './signatures'
import type { Operator } from './types'

/** For when another operator calls the pipeline itself, and hands it values one by one. */
function asOperator(liftAll: (source: Source) => Source): Operator<unknown> & Shortcut {
  return (done, scope) => {
    let head: Sink | undefined
    const handedValues = cold(sink => {
      head = sink
      sink._source = { _inputs: [(scope as ScopeNode)._mainInput], _release() {} }
    })
    scope.subscribe(expose(liftAll(handedValues as unknown as Source)), {
      next: done,
      complete: scope.complete,
    })
    scope.onComplete(() => head && end(head, COMPLETED))
    scope.onError(error => head && end(head, failure(error)))
    return value => head && inTurn(send, head, value)
  }
}

/**
 * Makes one operator out of several.
 *
 * @example
 * const words = pipeline(
 *   map((text: string) => text.trim()),
 *   filter(text => text !== ''),
 * )
 * subscribe(pipe(of(' a ', ' ', 'b'), words), console.log) // logs a, b
 */
export const pipeline = ((...steps: unknown[]): Operator<unknown> => {
  const operators = steps.map((step, index) => toOperator('pipeline', step, index))
  const liftAll = (source: Source) => operators.reduce(lift, source)
  const operator = asOperator(liftAll)
  operator._lift = liftAll
  return operator
}) as Pipeline
