// The inputs of a derived value, and the `get` by which its function chooses them.
import { toStateful } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { close } from '../../kernel/delivery/sink'
import type { Input } from '../../kernel/joins/input'
import { unwrap } from './outcome'

/** One input, and what it held when the function last ran. */
export interface Read {
  readonly _source: Hub
  _outcome: unknown
  /** Set while it is watched, unless this read closed a cycle. */
  _input: Input | undefined
  _next: Read | undefined
}

export const newRead = (source: Hub, next?: Read, outcome?: unknown): Read => ({
  _source: source,
  _outcome: outcome,
  _input: undefined,
  _next: next,
})

/** What this file needs of a derived value: see formula.ts. */
export interface Reader extends Hub {
  readonly _cache: number
  _reads: Read | undefined
  _isReliedOn: boolean
  _refresh(): unknown
  _follow(read: Read): void
}

/** What a stateful emitter holds now, or a `Thrown`. Needs a turn. */
export function outcomeOf(source: Hub): unknown {
  const formula = source as Reader
  if (formula._cache === undefined) return source._value
  const outcome = formula._refresh()
  formula._isReliedOn = true
  return outcome
}

export function closeReads(first: Read | undefined): void {
  for (let read = first; read !== undefined; read = read._next) {
    const input = read._input
    read._input = undefined
    if (input !== undefined) close(input)
  }
}

const enum Reads {
  /**
   * After so many reads in one run, a repeated read makes no further input, so a loop costs one. Before that it does,
   * since the place of each input among its source's subscribers decides the order of independent joins.
   */
  Few = 8,
}

let runs = 0

/** The `get` of one derived value, which matches the reads of each run against those of the last. */
export class Tracker {
  /** The number of the run that is under way, or 0. */
  _run = 0
  /** How many reads that run has made. */
  _count = 0
  _last: Read | undefined = undefined
  /** The first of the last run's reads that this one has not matched yet. */
  _expected: Read | undefined = undefined

  constructor(readonly _formula: Reader) {}

  _begin(): void {
    this._run = ++runs
    this._count = 0
    this._expected = this._formula._reads
  }

  /** Returns the last run's reads that this one has not made. */
  _end(): Read | undefined {
    const dropped = this._expected
    this._append(undefined)
    this._run = 0
    this._last = this._expected = undefined
    return dropped
  }

  readonly _get = (stateful: unknown): unknown => {
    const source = stateful as Hub
    let read = this._expected
    if (++this._count > Reads.Few && source?._readIn === this._run) return unwrap(outcomeOf(source))
    if (read !== undefined && read._source === source) this._expected = read._next
    else read = this._insert(source)
    this._last = read
    if (read._input === undefined && this._formula._first !== undefined) this._formula._follow(read)
    const outcome = (read._outcome = outcomeOf(source))
    source._readIn = this._run
    return unwrap(outcome)
  }

  _insert(stateful: unknown): Read {
    if (this._run === 0) throw new Error('derive: get was called after its function had returned')
    return this._append(newRead(toStateful('get', stateful) as Hub, this._expected))!
  }

  /** Makes a read follow the last one, or be the first. */
  _append(read: Read | undefined): Read | undefined {
    return this._last === undefined ? (this._formula._reads = read) : (this._last._next = read)
  }
}
