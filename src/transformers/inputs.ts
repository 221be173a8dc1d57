import { refuseLast } from '../emitter/extras'
import type { Passing } from '../emitter/hints'
import type { Emitter, NoEmitter } from '../emitter/types'
import { toSource } from '../kernel/delivery/checks'
import { Source } from '../kernel/delivery/shapes'
import { copyTuple } from '../support/tuple'

/** Not an array or a promise, which would pass for an empty record. */
export const isRecord = (value: unknown): value is object =>
  !(value instanceof Source) &&
  {}.toString.call(value) === '[object Object]' &&
  typeof (value as PromiseLike<unknown>).then !== 'function'

/** Reads emitters that came one by one, as an array or as a record. `shape` copies their values into the same form. */
export function readInputs(
  caller: string,
  inputs: unknown[],
  toEach = toSource,
): [sources: Source[], shape: (values: unknown[]) => unknown] {
  refuseLast(caller, inputs)
  const read = (all: unknown[]) => all.map(each => toEach(caller, each))
  const only = inputs.length === 1 ? inputs[0] : undefined
  if (!only || !isRecord(only)) return [read(Array.isArray(only) ? only : inputs), copyTuple]
  const keys = Object.keys(only)
  return [
    read(Object.values(only)),
    values => Object.fromEntries(keys.map((key, index) => [key, values[index]])),
  ]
}

/** Reads the arguments of a function that takes an emitter and options, or, as a step of a pipe, just options. */
export function sourceAndOptions<Options>(
  caller: string,
  given: unknown[],
): [Source | undefined, Options | undefined] {
  const [first, second] = given
  if (given.length < 2 && (first === undefined || isRecord(first))) return [undefined, first as Options]
  return [toSource(caller, first), second as Options]
}

/**
 * The arguments of such a function, and what it returns for them. With overloads, passing it on as in
 * `emitters.map(share)` would lose the type of the values.
 */
export type EmitterAndOptions<T, Options, Given extends unknown[]> = Given &
  ([emitter: Emitter<T>, options?: Options, ...ignored: unknown[]] | [options?: Options & NoEmitter])
export type EmitterOrNothing<T, Given extends unknown[]> = Given &
  ([emitter: Emitter<T>, ...ignored: unknown[]] | [])
export type EmitterOrStep<T, First> =
  First extends Emitter<unknown> ? Emitter<T> : unknown extends First ? Emitter<T> : Passing
