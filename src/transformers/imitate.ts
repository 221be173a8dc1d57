import { reject, toSource } from '../emitter/checks'
import { runJobs } from '../emitter/jobs'
import { Run, Shared } from '../emitter/run'
import { close, type Ending, Sink, Step } from '../emitter/sink'
import { expose, type Source } from '../emitter/source'
import { open } from '../emitter/subscribe'
import { countFeedback, isRunaway, turn } from '../emitter/turn'
import type { Emitter, Unsubscribe } from '../emitter/types'
import { countPossibleLoops, findUnwatched } from './loops'

declare const imitates: unique symbol

/**
 * A stand-in for an emitter that is made later. `imitate` names that emitter.
 *
 * @example
 * const proxy: Imitator<number> = imitator()
 */
export interface Imitator<in out T> extends Emitter<T> {
  /** @hidden */
  readonly [imitates]: (value: T) => void
}

/** What imitators have yet to pass on in this turn. Each is a round of its own. */
let rounds: (() => void)[] = []

function playRounds(): void {
  try {
    runJobs()
    for (const round of rounds) {
      round()
      runJobs()
    }
  } finally {
    rounds = []
  }
}

export class StandIn extends Shared {
  declare _current: Imitation | undefined
  _hasImitated = false
  _target: Source | undefined = undefined

  /** Gives it a target, or takes that away. A target needs a graph to be under attachment. */
  _aim(target: Source | undefined): void {
    this._target = target
    this._current?._open()
  }
}

export class Imitation extends Run {
  declare _owner: StandIn
  /** Kept out of `_inputs`: to the joins, an imitator is a source with nothing upstream. */
  _feed: Sink | undefined = undefined

  _open(): void {
    const target = this._owner._target
    this._unfollow()
    if (!target) return
    countPossibleLoops(1)
    this._feed = new Sink(
      Step.Feed,
      undefined,
      undefined,
      ending => this._receive(undefined, 0, ending),
      this,
    )
    target._attach(this._feed)
  }

  _receive(value: unknown, _index: number, ending?: Ending): void {
    // Only this can stop a target that sends without end as it starts.
    if (isRunaway()) return this._unfollow()
    countFeedback()
    turn._settle = playRounds
    rounds.push(() => {
      if (!this._feed) return
      if (ending) this._finish(ending)
      else if (!findUnwatched(this)) this._deliver(value, this._store(value))
    })
  }

  _unfollow(): void {
    const feed = this._feed
    if (!feed) return
    this._feed = undefined
    close(feed)
    countPossibleLoops(-1)
  }

  _finish(ending: Ending): void {
    this._stop()
    this._deliver(undefined, 0, ending)
  }

  override _stop(): void {
    super._stop()
    this._unfollow()
  }
}

/**
 * Makes a stand-in for an emitter that does not exist yet, so that a cycle can be written.
 *
 * @example
 * const proxy = imitator<string>()
 * subscribe(proxy, console.log)
 * imitate(proxy, of('hello')) // logs hello
 */
export function imitator<T>(): Imitator<T> {
  return expose(new StandIn(owner => new Imitation(false, owner)))
}

/**
 * Makes an imitator pass on a target's values and end, each after the current publish has settled.
 * The target runs only while the imitator is watched from outside its own loop. Returns a function
 * that parts the two. An imitator takes one target: a second call throws.
 *
 * @example
 * const count = imitator<number>()
 * imitate(count, pipe(count, map(n => n + 1), startWith(0)))
 * subscribe(pipe(count, take(3)), console.log) // logs 0, 1, 2
 */
export function imitate<T>(proxy: Imitator<T>, target: Emitter<NoInfer<T>>): Unsubscribe {
  if (!(proxy instanceof StandIn)) return reject('imitate', 'an imitator', proxy, 'another emitter')
  const source = toSource('imitate', target)
  if (proxy._hasImitated) reject('imitate', 'an unused imitator', proxy, 'one that already has a target')
  proxy._hasImitated = true
  const link = new Sink(Step.Pass)
  link._onClose = () => proxy._aim(undefined)
  return open({ _attach: () => proxy._aim(source) }, link)
}
