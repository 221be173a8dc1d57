import { type Ending, type GraphNode, type Source, Step } from '../../kernel/delivery/shapes'
import { failure } from '../../kernel/delivery/sink'
import { wire } from '../../kernel/delivery/wiring'
import { Input } from '../../kernel/joins/input'
import { Inner, type InnerContext, toInput } from '../../pipe/inner'
import { isThenable } from '../../support/plain'
import { tick } from '../../support/ticks'

/** One call of a `load` function, with the subscription to what that returned. */
export class Request extends Inner {
  readonly _startedAt = tick()
  _hasAnswered = false

  /** Neither callback is called once the request has been dropped. */
  _send(
    entry: GraphNode,
    load: (context: InnerContext) => unknown,
    onValue: (value: unknown) => void,
    onEnd: (ending: Ending) => void,
  ): void {
    if (this._isDropped) return
    try {
      const result = load(this._context())
      // The load itself may have called `forget` or `prime`. Its promise is then likely to reject, as aborted.
      if (this._isDropped) return void (isThenable(result) && result.then(undefined, () => {}))
      const source: Source = toInput('resource', result)
      wire(source, (this._input = new Input(entry, source, Step.Call, onEnd, onValue)))
    } catch (error) {
      if (!this._isDropped) onEnd(failure(error))
    }
  }
}
