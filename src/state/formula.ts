// The half of a derived value that is read: its function, and the one cache that `getValue` and its
// subscribers both go through.
import type { Comparator } from '../emitter/types'
import { toStateful } from '../kernel/checks'
import type { Hub } from '../kernel/hub'
import { LazyHub } from '../kernel/lazyHub'
import { NOTHING } from '../kernel/source'
import { inTurn, Phase, turn } from '../kernel/turn'
import { isCycle, isSame, Thrown, unwrap } from './outcome'
import { isSupposing } from './suppose'
import { trust } from './trust'

export const enum Cache {
  /** The function has to run: it never has, or an input is known to differ. */
  Empty,
  /** The inputs are being read, or the function is running. */
  Filling,
  /** It fits `_reads`, which may or may not be what the inputs hold now. */
  Unsure,
  /** It is watched, and is current unless a change is on its way to it. */
  InStep,
}

export const enum Inputs {
  Listed,
  /** The function takes `get`, and so chooses them. */
  Chosen,
  /** It has chosen others than those that it is subscribed to. Valid only while it is watched. */
  ChosenAnew,
}

/** One input, and what it held when the function last ran. */
export interface Read {
  readonly _source: Hub
  _outcome: unknown
  _next: Read | undefined
}

export type Project = (...values: unknown[]) => unknown

/** The count of writes when the kernel was last seen idle. No change is on its way until the next write. */
let idleAt = -1

const outcomeOf = (source: Hub, isSettled: boolean): unknown =>
  source instanceof Formula ? source._refresh(isSettled) : source._value

const refresh = (formula: Formula) => void formula._refresh(false)

/** What a stateful emitter holds now, or a `Thrown`. Needs a turn. */
export const outcomeNow = (source: Hub): unknown => outcomeOf(source, false)

export abstract class Formula extends LazyHub {
  _cache = Cache.Empty
  /** A value or a `Thrown`. Valid once the function has run. `_value` is the last one that was sent. */
  _outcome: unknown = NOTHING
  /** The count of writes at which the cache was last known to be current. */
  _checkedAt = -1

  constructor(
    public _reads: Read | undefined,
    readonly _project: Project,
    readonly _same: Comparator<unknown>,
    public _inputs: Inputs,
  ) {
    super(true)
    this._value = NOTHING
    turn._builder?._adopt(this)
  }

  /** Asks for its subscriptions to be made those of `_reads`. */
  abstract _onChosenAnew(): void

  override _read(): unknown {
    if (turn._phase === Phase.Idle && !isSupposing) idleAt = turn._writes
    if (this._cache === Cache.Filling) return unwrap(this._refresh(false))
    // In a turn, so that what the function publishes cannot run this value's own job under it.
    if (this._checkedAt !== turn._writes) inTurn(refresh, this)
    return unwrap(this._outcome)
  }

  /** Makes the cache current, and returns it. `isSettled` tells that no change is on its way. */
  _refresh(isSettled: boolean): unknown {
    if (this._cache === Cache.Filling) return new Thrown(new Error('derive: a value depends on itself'), true)
    const now = turn._writes
    const hearsChanges = this._hearsChanges()
    let isQuiet = hearsChanges && (isSettled || this._staleInputs === undefined || idleAt === now)
    const isKnown =
      (isQuiet && this._cache === Cache.InStep) ||
      this._checkedAt === now ||
      (hearsChanges && this._revokeTrust !== undefined)
    if (!isKnown) {
      let mustRun = this._cache === Cache.Empty
      this._cache = Cache.Filling
      try {
        const isListed = this._inputs === Inputs.Listed
        // After the first difference, a function that chooses may not want the other inputs at all.
        for (let read = this._reads; read !== undefined && (isListed || !mustRun); read = read._next) {
          const outcome = outcomeOf(read._source, isSettled && hearsChanges)
          if (!isSame(outcome, read._outcome)) mustRun = true
          if (isListed) read._outcome = outcome
        }
        if (mustRun) this._compute()
        mustRun = false
      } finally {
        this._cache = mustRun ? Cache.Empty : Cache.Unsure
      }
      if (turn._writes !== now) return this._outcome
      if (!this._hearsChanges()) isQuiet = false
      else if (!isQuiet) trust(this)
    }
    this._checkedAt = now
    if (isQuiet) this._cache = Cache.InStep
    return this._outcome
  }

  /** Whether every change to what it has read would reach it. */
  _hearsChanges(): boolean {
    return (
      this._first !== undefined &&
      this._inputs !== Inputs.ChosenAnew &&
      !isSupposing &&
      this._owner?._isPaused !== true
    )
  }

  _compute(): void {
    this._revokeTrust?.(this)
    try {
      const next = this._inputs === Inputs.Listed ? apply(this._project, this._reads) : this._track()
      if (!this._isRepeat(this._outcome, next)) this._outcome = next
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
    let last: Read | undefined
    let [isOver, hasNewReads] = [false, false]
    const follow = (read: Read | undefined) => {
      hasNewReads = true
      if (last) last._next = read
      else this._reads = read
    }
    const get = (stateful: unknown) => {
      if (isOver) throw new Error('derive: get was called after its function had returned')
      const source = toStateful('get', stateful) as Hub
      const outcome = outcomeOf(source, false)
      let read = last ? last._next : this._reads
      if (read?._source === source && isCycle(read._outcome) === isCycle(outcome)) read._outcome = outcome
      else follow((read = { _source: source, _outcome: outcome, _next: undefined }))
      last = read
      return unwrap(outcome)
    }
    try {
      return project(get)
    } finally {
      isOver = true
      if (last ? last._next : this._reads) follow(undefined)
      if (hasNewReads && this._first !== undefined) this._onChosenAnew()
    }
  }
}

/** Calls a function with what its inputs held, with no array for up to three. An input's throw is its own. */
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
