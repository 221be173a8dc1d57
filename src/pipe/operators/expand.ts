import { NO_SCHEDULER, isPassedOn, refuseMore } from '../../emitter/extras'
import type { Emitter } from '../../emitter/types'
import { checkCount, checkFunction } from '../../kernel/delivery/checks'
import type { Callback, Ending } from '../../kernel/delivery/shapes'
import { Queue } from '../../support/queue'
import { cleanUpAbove } from '../cleanups'
import { Inner, type InnerContext, Inners, type Projection, toInnerSource } from '../inner'
import { builtIn } from '../plan'
import { nodeOf } from '../scope'
import type { Operator, Scope } from '../types'

/** Up to so many synchronous levels nest as plain calls do. */
const NESTED_LEVELS = 30

type Action<T> = (argument: T) => void

/**
 * Keeps the order of recursive calls without their stack. `nest` runs an action that may cause others, which go
 * through `inOrder`. Beyond some depth those are collected, and run depth first once the action has returned.
 */
function depthFirst(scope: Scope) {
  let depth = 0
  let collected: (() => void)[] | undefined
  const runFlat = (first: () => void) => {
    for (const stack = [first]; stack.length && !scope.closed;) {
      const caused: (() => void)[] = (collected = [])
      stack.pop()!()
      while (caused.length) stack.push(caused.pop()!)
    }
  }
  return {
    inOrder: <T>(action: Action<T>, argument: T): void =>
      void (collected ? collected.push(() => action(argument)) : action(argument)),
    nest<T>(action: Action<T>, argument: T): void {
      if (collected) return action(argument)
      try {
        if (++depth < NESTED_LEVELS) action(argument)
        else runFlat(() => action(argument))
      } finally {
        depth--
        collected = undefined
      }
    },
  }
}

/**
 * Sends each value, and feeds it to a function whose values are sent and fed to it in turn, depth first. At most
 * `limit` of its emitters, promises or arrays run at a time. It completes when the source and all those have.
 *
 * ```timeline
 * source  -1|
 * pipe(source, expand(n => (n < 3 ? pipe(of(n + 1), delay(20)) : empty())))
 * result  -1-2-(3|)
 * ```
 *
 * @example
 * const getPage = async (number: number) => ({ number, next: number < 3 ? number + 1 : undefined })
 * const pages = pipe(defer(() => getPage(1)), expand(page => (page.next ? getPage(page.next) : empty())))
 * subscribe(pages, page => console.log(page.number)) // logs 1, 2, 3
 */
export function expand<T>(
  project: Projection<T, Emitter<NoInfer<T>> | PromiseLike<NoInfer<T>> | readonly NoInfer<T>[]>,
  limit?: number | InnerContext,
): Operator<T> {
  const most = limit === undefined || isPassedOn(arguments) ? Infinity : (limit as number)
  checkFunction('expand', project)
  checkCount('expand', most, 1)
  refuseMore('expand', arguments, 2, NO_SCHEDULER)
  return builtIn('expand', (done, scope) => {
    const { inOrder, nest } = depthFirst(scope)
    const waiting = new Queue<T>()
    const running = new Inners()
    const node = nodeOf(scope)
    let isSourceDone = false

    const start = (value: T) => {
      const inner = new Inner()
      running._add(inner)
      done(value)
      cleanUpAbove(scope)
      if (scope.closed) return
      const source = toInnerSource('expand', project(value, inner._context()))
      inner._input = node._newInput(source, receive as Callback, ending =>
        inOrder(onInnerEnd, [inner, ending]),
      )
      node._attachInput(inner._input)
    }
    const onValue = (value: T) => (running._all.length < most ? nest(start, value) : waiting._add(value))
    const receive = (value: T) => inOrder(onValue, value)
    const onInnerEnd = ([inner, ending]: [Inner, Ending]) => {
      running._remove(inner)
      if (ending._failed) return scope.error(ending._error)
      while (waiting._size && running._all.length < most && !scope.closed) nest(start, waiting._take())
      if (isSourceDone && !running._all.length) scope.complete()
    }
    scope.onDispose(() => running._dropAll())
    scope.onComplete(() => {
      isSourceDone = true
      if (!running._all.length) scope.complete()
    })
    return receive
  })
}
