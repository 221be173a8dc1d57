// The half of a derived value that is read: its function, and the one cache that `getValue` and its
// subscribers both go through.
import type { Comparator } from '../../emitter/types'
import type { Hub } from '../../kernel/delivery/hub'
import { NOTHING, Step } from '../../kernel/delivery/shapes'
import { inTurn, turn } from '../../kernel/delivery/turn'
import { LazyHub } from '../../kernel/runs/lazyHub'
import { isSame, Thrown, unwrap } from './outcome'
import { outcomeOf, type Read, type Reader, Tracker } from './reads'

export const enum Cache {
  /** The function has to run: it has never run, or an input is known to differ. */
  Empty,
  /** The inputs are being read, or the function is running. */
  Filling,
  /** The cached outcome fits the values in `_reads`, but the inputs may hold other values by now. */
  Unsure,
  /** Like `Unsure`, and the derived values that read this one have been told so. */
  Told,
  /** The value is watched, and none of its inputs, at any depth, has been written since the cache was filled. */
  Current,
}

export type Project = (...values: unknown[]) => unknown

/** `_wasRead` is set when a value has been cached that rests on another library's store, whose writes go unheard. */
export const foreignState = { _wasRead: false }

/** Counts as a write, so that each value which nobody watches checks its inputs again. */
function expectForeignChange(): void {
  foreignState._wasRead = false
  turn._writes++
}

const unsureHubs: Hub[] = []

/**
 * Marks the caches of all derived values below a hub as unsure. Called as a value is stored, so that a read is
 * right even while the delivery is queued.
 */
export function markReadersUnsure(changed: Hub): void {
  for (let hub: Hub | undefined = changed; hub !== undefined; hub = unsureHubs.pop()) {
    for (let sink = hub._first; sink !== undefined; sink = sink._next) {
      if (sink._step !== Step.Notify) continue
      const reader = sink._node as Formula
      if (reader._cache !== Cache.Current) continue
      reader._cache = Cache.Unsure
      if (reader._isReliedOn === true) unsureHubs.push(reader)
      reader._isReliedOn = false
    }
  }
}

/** Marks a derived value that may have missed a write as unsure, with all that read it. */
export function markUnsure(formula: Formula): void {
  if (formula._cache === Cache.Current) formula._cache = Cache.Unsure
  markReadersUnsure(formula)
}

export abstract class Formula extends LazyHub implements Reader {
  _cache = Cache.Empty
  /** A value or a `Thrown`. Valid once the function has run. `_value` is the last one that was sent. */
  _outcome: unknown = NOTHING
  /**
   * `turn._writes` when the cache was last filled. While nobody watches, this alone says whether the cache is
   * current.
   */
  _checkedAt = -1
  /** Whether another derived value has read this one since its readers were last marked unsure. */
  _isReliedOn = false
  /** How many of its sinks are real subscribers, as opposed to inputs of other derived values. */
  _subscribers = 0
  /** Whether the function's last run gave the same result as the one before. */
  _hasRepeated = false
  /** Made by the first run of a function that takes `get`. */
  _tracker: Tracker | undefined = undefined
  /** Set if the outcome may change in place. mirror.ts must then compute its own, and not share this one. */
  declare readonly _changesInPlace?: boolean

  constructor(
    public _reads: Read | undefined,
    readonly _project: Project,
    readonly _same: Comparator<unknown>,
    /** Whether the function takes `get`, and so chooses its inputs. */
    readonly _chooses: boolean,
  ) {
    super()
    // Storing raises the version, so a new subscriber is behind even if `_value` is later set without being sent.
    this._store(NOTHING)
    turn._builder?._adopt(this)
  }

  /** A getter saves a field in each of what may be very many derived values. */
  get _remembers(): boolean {
    return true
  }

  /** Subscribes to an input that the running function has just asked for. */
  abstract _follow(read: Read): void

  /** Lets go of the inputs that the function has no longer asked for. */
  abstract _unfollow(reads: Read): void

  override _read(): unknown {
    if (this._cache === Cache.Current) return unwrap(this._outcome)
    if (foreignState._wasRead === true) expectForeignChange()
    return unwrap(this._isUnchanged() ? this._outcome : refreshInTurn(this))
  }

  /** Whether nobody watches the value, and no state at all has been written since its cache was filled. */
  _isUnchanged(): boolean {
    return this._checkedAt === turn._writes && this._first === undefined && this._cache !== Cache.Filling
  }

  /** Makes the cache current, and returns it. */
  _refresh(): unknown {
    const cache = this._cache
    if (cache === Cache.Current) return this._outcome
    if (cache === Cache.Filling) return new Thrown(new Error('derive: a value depends on itself'), true)
    const now = turn._writes
    const hearsWrites = this._first !== undefined && this._owner?._isPaused !== true
    if (!hearsWrites && this._checkedAt === now) return this._outcome

    let mustRun = cache === Cache.Empty
    this._cache = Cache.Filling
    try {
      // After the first difference, a function that chooses may not want the other inputs at all.
      for (let read = this._reads; read !== undefined && !(mustRun && this._chooses); read = read._next) {
        const outcome = outcomeOf(read._source)
        if (!isSame(outcome, read._outcome)) mustRun = true
        read._outcome = outcome
      }
      if (mustRun) this._compute()
      mustRun = false
    } finally {
      const isCurrent = hearsWrites && this._first !== undefined && turn._writes === now
      this._cache = mustRun ? Cache.Empty : isCurrent ? Cache.Current : Cache.Unsure
    }
    this._checkedAt = now
    return this._outcome
  }

  _compute(): void {
    try {
      const next = this._chooses === true ? this._track() : apply(this._project, this._reads)
      if (!(this._hasRepeated = this._isRepeat(this._outcome, next))) this._outcome = next
    } catch (error) {
      this._outcome = new Thrown(error)
    }
  }

  _isRepeat(previous: unknown, next: unknown): boolean {
    const same = this._same
    if (same === isSame) return isSame(previous, next)
    return (
      previous !== NOTHING && !(previous instanceof Thrown || next instanceof Thrown) && same(previous, next)
    )
  }

  /** Runs a function that takes `get`, and leaves what it read in `_reads`. */
  _track(): unknown {
    const project = this._project
    const tracker = (this._tracker ??= new Tracker(this))
    tracker._begin()
    try {
      return project(tracker._get)
    } finally {
      const dropped = tracker._end()
      // Unsubscribe only after the run, so that a source among both the old and the new inputs keeps running.
      if (dropped !== undefined) this._unfollow(dropped)
    }
  }
}

/**
 * Refreshes inside a turn, so that a publish in the function cannot run this value's own job before the function
 * returns.
 */
function refreshInTurn(formula: Formula): unknown {
  let outcome
  inTurn(() => (outcome = formula._refresh()))
  return outcome
}

/**
 * Calls a function with its inputs' values, with no array for up to three. If an input threw, that error is thrown
 * again.
 */
function apply(project: Project, first: Read | undefined): unknown {
  const second = first?._next
  const third = second?._next
  if (first !== undefined && third?._next === undefined) {
    const a = unwrap(first._outcome)
    if (second === undefined) return project(a)
    const b = unwrap(second._outcome)
    return third === undefined ? project(a, b) : project(a, b, unwrap(third._outcome))
  }
  const values = []
  for (let read = first; read !== undefined; read = read._next) values.push(unwrap(read._outcome))
  return project(...values)
}
