import { Sink, Step } from './sink'
import { NOTHING } from './source'

/** Stands between a hub and a subscriber who may have had its value by another way, and drops that repeat. */
export class Relay extends Sink {
  constructor(
    subscriber: Sink,
    /** What the subscriber has had. Valid until the first value comes. */
    public _given: unknown,
    same: (given: unknown, value: unknown) => boolean,
  ) {
    super(
      Step.Filter,
      value => {
        const given = this._given
        this._given = NOTHING
        return given === NOTHING || !same(given, value)
      },
      subscriber,
    )
    subscriber._source = this
  }
}
