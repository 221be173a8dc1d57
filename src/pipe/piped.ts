import { expose } from '../emitter/expose'
import type { Emitter } from '../emitter/types'
import { type Sink, Source } from '../kernel/delivery/shapes'
import { turn } from '../kernel/delivery/turn'
import { startEvents } from '../kernel/samples/events'
import { builtIn, type Planned } from './plan'
import { ScopeNode } from './scope'
import type { Operator } from './types'

/** An emitter that runs an operator for each subscriber. With no upstream, it has only what that subscribes to. */
export class PipedSource extends Source {
  constructor(
    readonly _operator: Operator<unknown> & Planned,
    readonly _upstream?: Source,
  ) {
    super()
    if (turn._events === undefined) startEvents()
  }

  _attach(output: Sink): void {
    const sink = this._operator._newSink?.(output)
    if (sink !== undefined) {
      sink._key = this
      return this._upstream!._attach((output._source = sink))
    }
    // Inputs are attached from here: from within the set-up, a deep graph would take several times the stack.
    const scope = new ScopeNode(this, output, this._upstream)
    const last = scope._setUp(this._operator)
    const main = scope._mainInput
    for (
      let input = scope._firstInput;
      input !== undefined;
      input = input === last ? undefined : input._nextInput
    ) {
      if (input !== main) (input._key as Source)._attach(input)
    }
    if (main?._step) this._upstream!._attach(main)
    scope._startLast()
  }
}

/** An emitter made of others by an operator that has no source. */
export const scoped = <T>(
  kind: string,
  others: readonly Emitter<unknown>[],
  setUp: (...parts: Parameters<Operator<never, T>>) => void,
): Emitter<T> => {
  const operator: Operator<unknown, T> = (done, scope) => {
    setUp(done, scope)
    return done as () => void
  }
  return expose(new PipedSource(builtIn(kind, operator, others)))
}
