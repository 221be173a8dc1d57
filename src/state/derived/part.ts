import type { Ending } from '../../kernel/delivery/shapes'
import type { StreamHub, Writable } from '../../kernel/delivery/streamHub'
import { atStart } from '../../kernel/delivery/wiring'
import { closeInputs } from '../../kernel/joins/input'
import { schedule } from '../../kernel/joins/scheduler'
import { Derived } from './derived'
import { type Formula, type Project } from './formula'
import { newRead } from './reads'
import { isSame } from './outcome'

/** A derived value that can be written to, by writing a changed copy to its parent. */
export abstract class Part extends Derived implements Writable {
  readonly _whole: StreamHub
  /** Set once the part has been completed or failed. Its parent stays open. */
  _ownEnding: Ending | undefined = undefined

  constructor(
    readonly _parent: Writable,
    source: Writable | Formula,
    project: Project,
  ) {
    super(newRead(source), project, isSame, false)
    this._whole = _parent._whole ?? (_parent as StreamHub)
  }

  abstract _write(value: unknown): void

  _endPart(ending: Ending): void {
    this._ownEnding ??= ending
    if (this._first) this._endWithOwn()
  }

  override _attachInputs(): void {
    super._attachInputs()
    if (this._ownEnding) atStart(() => this._endWithOwn())
  }

  /** With no input left, a derived value sends what is due and completes. */
  _endWithOwn(): void {
    if (this._ownEnding!._failed) this._ending = this._ownEnding
    closeInputs(this)
    schedule(this)
  }
}
