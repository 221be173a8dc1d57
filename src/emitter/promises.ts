import { toSource } from './checks'
import { close, Sink, Step } from './sink'
import { open, subscribe } from './subscribe'
import type { Emitter } from './types'

/**
 * Resolves with an emitter's first value, and unsubscribes. It rejects if the emitter fails, or
 * completes without a value.
 *
 * @example
 * console.log(await firstValue(of('a', 'b'))) // logs a
 */
export function firstValue<T>(emitter: Emitter<T>): Promise<T> {
  const source = toSource('firstValue', emitter)
  return new Promise((resolve, reject) => {
    const sink: Sink = new Sink(Step.Call, value => {
      close(sink)
      resolve(value as T)
    })
    sink._onEnd = ending =>
      reject(ending._failed ? ending._error : new Error('firstValue: the emitter completed without a value'))
    open(source, sink)
  })
}

/**
 * Resolves with all of an emitter's values when it completes, and rejects if it fails.
 *
 * @example
 * console.log(await collect(of(1, 2))) // logs [1,2]
 */
export function collect<T>(emitter: Emitter<T>): Promise<T[]> {
  toSource('collect', emitter)
  return new Promise((resolve, reject) => {
    const values: T[] = []
    subscribe(emitter, { next: value => values.push(value), error: reject, complete: () => resolve(values) })
  })
}
