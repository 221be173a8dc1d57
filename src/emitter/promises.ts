import { toSource } from './checks'
import { COMPLETED, end, Sink, Step } from './sink'
import { open } from './subscribe'
import type { Emitter } from './types'

/** Resolves with up to `limit` values. */
function gather<T>(caller: string, emitter: Emitter<T>, limit: number): Promise<T[]> {
  const values: T[] = []
  const sink: Sink = new Sink(Step.Call, value => values.push(value as T) === limit && end(sink, COMPLETED))
  const promise = new Promise<T[]>((resolve, reject) => {
    sink._onEnd = ending => (ending._failed ? reject(ending._error) : resolve(values))
  })
  // Not in the executor, which would swallow an error that comes after the result.
  open(toSource(caller, emitter), sink)
  return promise
}

/**
 * Resolves with an emitter's first value, and unsubscribes. It rejects if the emitter fails, or
 * completes without a value.
 *
 * @example
 * console.log(await firstValue(of('a', 'b'))) // logs a
 */
export function firstValue<T>(emitter: Emitter<T>): Promise<T> {
  return gather('firstValue', emitter, 1).then(values => {
    if (!values.length) throw new Error('firstValue: the emitter completed without a value')
    return values[0]!
  })
}

/**
 * Resolves with all of an emitter's values when it completes, and rejects if it fails.
 *
 * @example
 * console.log(await collect(of(1, 2))) // logs [1,2]
 */
export function collect<T>(emitter: Emitter<T>): Promise<T[]> {
  return gather('collect', emitter, Infinity)
}
