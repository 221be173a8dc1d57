import { endHub } from '../kernel/delivery/hub'
import { type Ending, type Sink, type Source, Step } from '../kernel/delivery/shapes'
import { isRunaway, turn } from '../kernel/delivery/turn'
import { closeInputs, Input } from '../kernel/joins/input'
import { markAt } from '../kernel/joins/marks'
import { SharedRun, SharedSource } from '../kernel/runs/sharedRun'
import { Queue } from '../support/queue'
import { countPossibleLoops, findUnwatched } from './unwatched'

/** What imitators have yet to pass on in this turn. Each is a round of its own. */
const rounds = /* @__PURE__ */ new Queue<() => void>()

function playRound(): void {
  const round = rounds._take()
  if (!rounds._size) turn._playRound = undefined
  round()
}

/** The emitter that `imitator` returns. Its one source, if it has any, is the target. */
export class StandIn extends SharedSource {
  declare _current: Imitation | undefined
  _hasImitated = false

  constructor() {
    super('imitator', [], emitter => new Imitation(false, emitter))
  }

  /** Gives it a target, or takes that away. A target needs a graph to be under attachment. */
  _aim(target: Source | undefined): void {
    this._sources = target ? [target] : []
    this._current?._open()
  }
}

class Imitation extends SharedRun {
  /** Whether it has a target, even one that has ended. What it has yet to pass on is dropped otherwise. */
  _isFollowing = false

  _open(): void {
    const [target] = this._emitter._sources
    this._unfollow()
    if (!target) return
    this._isFollowing = true
    countPossibleLoops(1)
    const input = new Input(this, 0, Step.Feed, ending => this._later(() => this._finish(ending)))
    // To the joins, an imitator is a source with nothing above it.
    markAt(input, undefined)
    target._attach(input)
  }

  _join(sink: Sink): void {
    this._link(sink)
  }

  _receive(value: unknown): void {
    this._later(() => findUnwatched(this) || this._emit(value))
  }

  _later(round: () => void): void {
    // Only this can stop a target that sends without end as it starts.
    if (isRunaway()) return this._unfollow()
    turn._fedBack++
    rounds._add(() => this._isFollowing && round())
    turn._playRound = playRound
  }

  _unfollow(): void {
    if (!this._isFollowing) return
    this._isFollowing = false
    closeInputs(this)
    countPossibleLoops(-1)
  }

  _finish(ending: Ending): void {
    this._stop()
    endHub(this, ending)
  }

  override _stop(): void {
    super._stop()
    this._unfollow()
  }
}
