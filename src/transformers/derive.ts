import { checkFunction, reject } from '../emitter/checks'
import { queued, schedule } from '../emitter/jobs'
import { Shared } from '../emitter/run'
import { end, type Ending, failure, type GraphNode, send, type Sink } from '../emitter/sink'
import { expose } from '../emitter/source'
import { StreamHub } from '../emitter/stream'
import { turn } from '../emitter/turn'
import type { Comparator, Stateful, ValuesOf } from '../emitter/types'
import { Join, NOTHING } from './join'

/** The cache of a derived value. `getValue` pulls through it, and its running join pushes through it. */
export class Derived extends Shared {
  /** What the function was last called with, and what came of it. */
  _arguments: unknown[] | undefined = undefined
  _value: unknown = NOTHING
  _failure: Ending | undefined = undefined
  /** The count of publishes at which the cache was last known to be current. */
  _currentAt = -1

  constructor(
    readonly _inputs: (StreamHub | Derived)[],
    readonly _project: (...values: unknown[]) => unknown,
    readonly _same: Comparator<unknown>,
  ) {
    super(newDerivation)
  }

  /** Calls the function, unless it was last called with the same values. */
  _apply(values: unknown[]): void {
    let hasChanged = !this._arguments
    const used = (this._arguments ??= values.slice())
    for (let index = 0; index < values.length; index++) {
      if (!Object.is(used[index], values[index])) {
        used[index] = values[index]
        hasChanged = true
      }
    }
    if (!hasChanged) return
    const { _project: project, _same: same } = this
    this._currentAt = -1
    this._failure = undefined
    try {
      const next = project(...used)
      if (this._value === NOTHING || !same(this._value, next)) this._value = next
    } catch (error) {
      this._failure = failure(error)
    }
  }

  override _read(): unknown {
    const now = turn._publishes
    if (this._currentAt !== now) {
      const values = []
      for (const input of this._inputs) values.push(input instanceof Derived ? input._read() : input._value)
      this._apply(values)
      this._currentAt = now
    }
    if (this._failure) throw this._failure._error
    return this._value
  }
}

class Derivation extends Join {
  declare _owner: Derived
  /** Subscribers who came in the middle of a change, each with the pulled value that it was given. */
  _ahead: Map<Sink, unknown> | undefined = undefined

  /** Pulling sees through derived inputs, so only what feeds the streams can be out of date. */
  override _waitsFor(): GraphNode {
    return this._owner
  }

  _compute(): void {
    const derived = this._owner
    const wasInStep = derived._value === this._value
    derived._apply(this._latest)
    if (derived._failure) return this._finish(derived._failure)
    if (!Object.is(derived._value, this._value)) {
      // A value that was pulled in between may hide that this one is a repeat.
      if (!wasInStep && this._version && derived._same(this._value, derived._value))
        derived._value = this._value
      else this._store(derived._value)
    }
    this._ahead?.forEach((given, sink) => {
      sink._seen =
        Object.is(given, this._value) || derived._same(given, this._value)
          ? this._version
          : (this._served = 0)
    })
    this._ahead = undefined
  }

  override _replay(sink: Sink, isOutermost: boolean): void {
    if (sink._seen || (isOutermost && !queued)) return this._catchUp(sink)
    let current
    try {
      current = this._owner._read()
    } catch (error) {
      return end(sink, failure(error))
    }
    if (this._version && Object.is(current, this._value)) return this._catchUp(sink)
    ;(this._ahead ??= new Map()).set(sink, current)
    sink._seen = this._version
    this._hasChanged = true
    schedule(this._job)
    send(sink, current)
  }
}

export function toStateful(caller: string, emitter: unknown): StreamHub | Derived {
  return emitter instanceof Derived || (emitter instanceof StreamHub && emitter._remembers)
    ? emitter
    : reject(caller, 'a stateful emitter', emitter, 'a stateless one')
}

function newDerivation(derived: Shared): Derivation {
  return new Derivation(derived, (derived as Derived)._inputs)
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
  same: Comparator<NoInfer<Result>> = Object.is,
): Stateful<Result> {
  if (!Array.isArray(inputs)) reject('derive', 'an array of inputs', inputs)
  const sources = inputs.map(input => toStateful('derive', input))
  checkFunction('derive', project)
  checkFunction('derive', same)
  return expose(new Derived(sources, project as Derived['_project'], same as Comparator<unknown>))
}
