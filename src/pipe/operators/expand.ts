import { NO_SCHEDULER, isPassedOn, refuseMore } from '../../emitter/extras'
import type { Emitter } from '../../emitter/types'
import { checkCount, checkFunction } from '../../kernel/delivery/checks'
import { Queue } from '../../support/queue'
import { deferring } from '../defer'
import type { InnerContext, Projection } from '../inner'
import { builtIn } from '../plan'
import type { InputObserver, Operator, Scope } from '../types'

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
    let running = 0
    let isSourceDone = false

    const start = (value: T) => {
      running++
      done(value)
      if (!scope.closed)
        scope.subscribe(
          deferring<T>('expand', context => project(value, context)),
          observer,
        )
    }
    const onValue = (value: T) => (running < most ? nest(start, value) : waiting._add(value))
    const onInnerDone = () => {
      running--
      while (waiting._size && running < most && !scope.closed) nest(start, waiting._take())
      if (isSourceDone && !running) scope.complete()
    }
    const onError = (error: unknown) => scope.error(error)
    const observer: InputObserver<T> = {
      next: value => inOrder(onValue, value),
      error: error => inOrder(onError, error),
      complete: () => inOrder(onInnerDone, undefined),
    }
    scope.onComplete(() => {
      isSourceDone = true
      if (!running) scope.complete()
    })
    return observer.next!
  })
}
