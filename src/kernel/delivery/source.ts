import type { Owner } from '../runs/owner'
import type { Sink } from './sink'

/** Stands in for a value that has not come yet. It must never reach a user. */
export const NOTHING = {}

/** What every emitter is at run time. */
export abstract class Source {
  /** Joins a sink to this emitter. It must send nothing itself: see `atStart`. */
  abstract _attach(sink: Sink): void

  /** Whether it has a current value, which it gives to new subscribers and returns from `_read`. */
  _remembers?: boolean
  _read?(): unknown

  /** On an emitter that subscribers share: the owner in whose build it was made. */
  _owner?: Owner | undefined
}

/** An emitter with no input, which runs afresh for each subscriber. */
export class ColdSource extends Source {
  constructor(public _attach: (sink: Sink) => void) {
    super()
  }
}
