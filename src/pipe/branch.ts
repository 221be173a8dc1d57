import { endHub, Relay } from '../kernel/delivery/hub'
import { type Ending, Step } from '../kernel/delivery/shapes'
import { Input, removeInput } from '../kernel/joins/input'
import { nodeOf } from './scope'
import type { Scope } from './types'

/** A hub to which an operator hands its source's values. Joins below it wait for what that source waits for. */
export class Branch extends Relay {
  readonly _remembers = false

  constructor(scope: Scope) {
    super()
    // No value comes by this input. It only leads a search to what lies above the source.
    new Input(this, undefined, Step.Pass)._source = nodeOf(scope)._mainInput
  }

  /** Its operator must call this, since the input cannot be closed without closing the source. */
  _end(ending: Ending): void {
    if (!this._firstInput) return
    removeInput(this._firstInput)
    endHub(this, ending)
  }
}
