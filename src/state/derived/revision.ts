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

/**
 * A stateful value that `read` gives after each revision, and that is `initial` before the first. It is computed
 * only when somebody asks, so a long list costs nothing while nobody shows it.
 */
export function viewOf(revisions: Revision[], read: () => unknown, initial: unknown): Derived {
  const reads = revisions.reduce<Read | undefined>((next, each) => newRead(each, next), undefined)
  const project = (...counts: unknown[]) => (counts.some(Boolean) ? read() : initial)
  // With no owner, since it outlives the component that may have made it.
  return building(undefined, () => new Derived(reads, project, shallowEqual, false))
}
