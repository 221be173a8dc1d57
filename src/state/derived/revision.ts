import { Relay } from '../../kernel/delivery/hub'
import { turn } from '../../kernel/delivery/turn'
import { building } from '../../kernel/runs/owner'
import { Derived } from './derived'
import { newRead, type Read } from './reads'
import { shallowEqual } from '../shallowEqual'

/** Counts the changes to something that is no emitter, so that a derived value can stand for it. */
export class Revision extends Relay {
  readonly _remembers = true
  /** What a server is taken to have rendered: the state before any change. */
  readonly _initial = 0

  constructor() {
    super()
    this._store(0)
  }

  /** Needs a turn. */
  _advance(): void {
    turn._writes++
    this._emit(this._version)
  }
}

/** A stateful value that `_now` gives after each revision. It is computed only when somebody asks. */
export class View extends Derived {
  /** Set on an outbox's `pending` and `failed`, so that the inspector can group them. */
  _outbox: object | undefined = undefined

  constructor(
    /** What the inspector calls the view. */
    readonly _kind: string,
    revisions: Revision[],
    readonly _now: () => unknown,
    initial: unknown,
  ) {
    const reads = revisions.reduce<Read | undefined>((next, each) => newRead(each, next), undefined)
    super(reads, (...counts) => (counts.some(Boolean) ? _now() : initial), shallowEqual, false)
  }
}

/**
 * Makes a view with no owner, since it may outlive the component that made it. `initial` is its value before the
 * first revision.
 */
export const viewOf = (kind: string, revisions: Revision[], now: () => unknown, initial: unknown): View =>
  building(undefined, () => new View(kind, revisions, now, initial))
