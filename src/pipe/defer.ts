import type { Emitter } from '../emitter/types'
import { checkFunction } from '../kernel/delivery/checks'
import { type Flattenable, type Flattened, Inner, type InnerContext, toInnerSource } from './inner'
import { scoped } from './piped'
import { nodeOf } from './scope'
import type { Scope } from './types'

/** Makes an operator go on with what `make` returns, and end with that. Its signal aborts if it is left before then. */
export function followToEnd(
  caller: string,
  make: (context: InnerContext) => unknown,
  done: (value: never) => void,
  scope: Scope,
): void {
  const inner = new Inner()
  let hasEnded = false
  scope.onDispose(() => hasEnded || inner._drop())
  const node = nodeOf(scope)
  inner._input = node._newInput(toInnerSource(caller, make(inner._context())), done as () => void, ending => {
    hasEnded = true
    node._finish(ending)
  })
  node._attachInput(inner._input)
}

export const deferring = <T>(caller: string, make: (context: InnerContext) => unknown): Emitter<T> =>
  scoped<T>(caller, [], (done, scope) => followToEnd(caller, make, done, scope))

/**
 * Calls a function for each subscriber, and follows the emitter, promise or array that it returns. The signal
 * aborts if the subscriber leaves before that has ended.
 *
 * @example
 * let calls = 0
 * const request = defer(async ({ signal }) => (signal.aborted ? 'left' : ++calls))
 * subscribe(request, console.log)
 * subscribe(request, console.log) // logs 1, 2
 */
export function defer<Result extends Flattenable>(
  make: (context: InnerContext) => Result,
): Emitter<Flattened<Result>> {
  checkFunction('defer', make)
  return deferring('defer', make)
}
