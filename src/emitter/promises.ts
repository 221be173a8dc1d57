import { checkSignal, toSource } from '../kernel/delivery/checks'
import { Sink, Step } from '../kernel/delivery/shapes'
import { COMPLETED, end } from '../kernel/delivery/sink'
import { open, type SubscribeOptions } from './subscribe'
import type { Emitter, Signal } from './types'

/** A number is ignored, so that `emitters.map(collect)` works. */
type WaitOptions = SubscribeOptions | number

/** React Native's signals have no reason. */
const reasonOf = ({
  reason = Object.assign(new Error('aborted'), { name: 'AbortError' }),
}: Signal): unknown => reason

/** Resolves with up to `limit` values. */
function gather<T>(
  caller: string,
  emitter: Emitter<T>,
  limit: number,
  options: WaitOptions | undefined,
): Promise<T[]> {
  const source = toSource(caller, emitter)
  const signal = (options as SubscribeOptions | undefined)?.signal
  checkSignal(caller, signal)
  if (signal?.aborted) return Promise.reject(reasonOf(signal))
  const values: T[] = []
  const sink: Sink = new Sink(Step.Call, value => values.push(value as T) === limit && end(sink, COMPLETED))
  const promise = new Promise<T[]>((resolve, fail) => {
    const abort = () => fail(reasonOf(signal!))
    signal?.addEventListener('abort', abort, { once: true })
    sink._onEnd = ending => {
      signal?.removeEventListener('abort', abort)
      if (ending._failed) fail(ending._error)
      else resolve(values)
    }
  })
  // Not in the executor, which would swallow an error that comes after the result.
  open(source, sink, signal)
  return promise
}

/**
 * Resolves with an emitter's first value, and unsubscribes. It rejects if the emitter fails, or completes
 * without a value. An abort of `signal` unsubscribes, and rejects with its reason. Prefer this to urx's
 * `handleNext`.
 *
 * @example
 * console.log(await firstValue(of('a', 'b'))) // logs a
 */
export function firstValue<T>(emitter: Emitter<T>, options?: WaitOptions): Promise<T> {
  return gather('firstValue', emitter, 1, options).then(values => {
    if (!values.length) throw new Error('firstValue: the emitter completed without a value')
    return values[0]!
  })
}

/**
 * Resolves with all of an emitter's values when it completes, and rejects if it fails. An abort of
 * `signal` unsubscribes, and rejects with its reason.
 *
 * @example
 * console.log(await collect(of(1, 2))) // logs [1,2]
 */
export function collect<T>(emitter: Emitter<T>, options?: WaitOptions): Promise<T[]> {
  return gather('collect', emitter, Infinity, options)
}
