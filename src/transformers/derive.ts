import { checkFunction, reject, toStateful } from '../emitter/checks'
import { schedule } from '../emitter/jobs'
import { end, type Ending, failure, send, type Sink } from '../emitter/sink'
import { expose, type Source } from '../emitter/source'
import { turn } from '../emitter/turn'
import type { Comparator, Stateful, ValuesOf } from '../emitter/types'
import { type Join, Joined, NOTHING } from './join'

/** `Object.is`, which is a call into the engine, only where `===` would be wrong: for 0 and NaN. */
const isSame = (a: unknown, b: unknown): boolean =>
  a === b ? a !== 0 || Object.is(a, b) : a !== a && b !== b

/** The cache of a derived value. `getValue` pulls through it, and its running join pushes through it. */
export class Derived extends Joined {
  override _remembers = true
  /** What the function was last called with, and what came of it. */
  _arguments: unknown[] | undefined = undefined
  _value: unknown = NOTHING
  _failure: Ending | undefined = undefined
  /** The count of publishes at which the cache was last known to be current. */
  _currentAt = -1
  /** Subscribers who came in the middle of a change, each with the pulled value that it was given. */
  _ahead: Map<Sink, unknown> | undefined = undefined

  constructor(
    inputs: Source[],
    readonly _project: (...values: unknown[]) => unknown,
    readonly _same: Comparator<unknown>,
  ) {
    super(inputs)
  }

  /** Calls the function, unless it was last called with the same values. */
  _apply(values: unknown[]): void {
    let hasChanged = this._arguments === undefined
    const used = (this._arguments ??= values.slice())
    for (let index = 0; index < values.length; index++) {
      if (!isSame(used[index], values[index])) {
        used[index] = values[index]
        hasChanged = true
      }
    }
    if (!hasChanged) return
    const { _project: project, _same: same } = this
    this._currentAt = -1
    this._failure = undefined
    try {
      const next =
        used.length === 1
          ? project(used[0])
          : used.length === 2
            ? project(used[0], used[1])
            : project(...used)
      if (this._value === NOTHING || !same(this._value, next)) this._value = next
    } catch (error) {
      this._failure = failure(error)
    }
  }

  override _read(): unknown {
    const now = turn._publishes
    if (this._currentAt !== now) {
      const values = []
      for (const input of this._inputs) values.push(input._read!())
      this._apply(values)
      this._currentAt = now
    }
    if (this._failure) throw this._failure._error
    return this._value
  }

  _compute(join: Join): void {
    const wasInStep = this._value === join._value
    this._apply(join._latest)
    if (this._failure !== undefined) return join._finish(this._failure)
    if (!isSame(this._value, join._value)) {
      // A value that was pulled in between may hide that this one is a repeat.
      if (!wasInStep && join._version && this._isRepeat(join._value)) this._value = join._value
      else join._store(this._value)
    }
    if (this._ahead !== undefined) this._bringInStep(join)
  }

  _isRepeat(previous: unknown): boolean {
    return isSame(previous, this._value) || this._same.call(undefined, previous, this._value)
  }

  /** Each subscriber who was ahead is owed the settled value, unless that is the one it was given. */
  _bringInStep(join: Join): void {
    for (const [sink, given] of this._ahead!)
      sink._seen = this._isRepeat(given) ? join._version : (join._served = 0)
    this._ahead = undefined
  }

  /** In the middle of a change, the join's value may be old. The newcomer is then sent ahead of the others. */
  override _replay(join: Join, sink: Sink): void {
    if (sink._seen) return
    let current
    try {
      current = this._read()
    } catch (error) {
      return end(sink, failure(error))
    }
    if (join._version && isSame(current, join._value)) return
    ;(this._ahead ??= new Map()).set(sink, current)
    sink._seen = join._version
    join._hasChanged = true
    schedule(join)
    send(sink, current)
  }
}

/**
 * Makes a read-only stateful value from stateful inputs. The function runs once per change, however
 * many read it, and a result that is the `same` as the last (`Object.is` by default) is dropped.
 *
 * @example
 * const price = statefulStream(10)
 * const quantity = statefulStream(1)
 * const total = derive([price, quantity], (p, q) => p * q)
 * publish(quantity, 3)
 * console.log(getValue(total)) // logs 30
 */
export function derive<const Inputs extends readonly Stateful<unknown>[], Result>(
  inputs: Inputs,
  project: (...values: Extract<ValuesOf<Inputs>, unknown[]>) => Result,
  same: Comparator<NoInfer<Result>> = isSame,
): Stateful<Result> {
  if (!Array.isArray(inputs)) reject('derive', 'an array of inputs', inputs)
  const sources = inputs.map(input => toStateful('derive', input))
  checkFunction('derive', project)
  checkFunction('derive', same)
  return expose(new Derived(sources, project as Derived['_project'], same as Comparator<unknown>))
}
