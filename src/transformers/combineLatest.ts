import { toSources } from '../emitter/checks'
import { expose, Source } from '../emitter/source'
import type { Emitter, ValuesOf } from '../emitter/types'
import { type Join, Joined } from './join'

class Combined extends Joined {
  constructor(
    inputs: Source[],
    /** The names of the inputs, when they came as a record. */
    readonly _keys: string[] | undefined,
  ) {
    super(inputs)
  }

  _compute(join: Join): void {
    join._store(this._keys === undefined ? join._latest.slice() : toRecord(this._keys, join._latest))
  }
}

const toRecord = (keys: string[], values: unknown[]) =>
  Object.fromEntries(keys.map((key, index) => [key, values[index]]))

/** Not an array or a promise, which would pass for an empty record. */
const isRecord = (value: unknown): value is object =>
  !(value instanceof Source) && {}.toString.call(value) === '[object Object]'

/**
 * Sends the latest values of several emitters as a fresh tuple or record, once each has sent one. It
 * fires once per publish or batch, never with a mixed state, and replays its value to new
 * subscribers. It completes when all inputs have, or when one does so without a value.
 *
 * ```timeline
 * left    -1---2|
 * right   ---x---y|
 * combineLatest(left, right)
 * result  ---a-b-c|  a=[1,"x"] b=[2,"x"] c=[2,"y"]
 * ```
 *
 * @example
 * const n = statefulStream(2)
 * const tenfold = pipe(n, map(n => n * 10))
 * subscribe(combineLatest({ n, tenfold }), console.log) // logs {"n":2,"tenfold":20}
 * publish(n, 3) // logs {"n":3,"tenfold":30}
 */
export function combineLatest<Inputs extends Emitter<unknown>[]>(...inputs: Inputs): Emitter<ValuesOf<Inputs>>
export function combineLatest<Inputs extends { [Name in keyof Inputs]: Emitter<unknown> }>(
  inputs: Inputs & object & { length?: Emitter<unknown> },
): Emitter<ValuesOf<Inputs>>
export function combineLatest(...inputs: unknown[]): Emitter<unknown> {
  const record = inputs.length === 1 && isRecord(inputs[0]) ? inputs[0] : undefined
  const sources = toSources('combineLatest', record ? Object.values(record) : inputs)
  return expose(new Combined(sources, record && Object.keys(record)))
}
