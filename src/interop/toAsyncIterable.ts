import { open } from '../emitter/subscribe'
import type { Emitter } from '../emitter/types'
import { checkCount, reject, toSource } from '../kernel/delivery/checks'
import { type Ending, Sink, type Source, Step } from '../kernel/delivery/shapes'
import { close, COMPLETED, failure } from '../kernel/delivery/sink'
import { inTurn } from '../kernel/delivery/turn'
import { Queue } from '../support/queue'

/**
 * The options of `toAsyncIterable`.
 *
 * @example
 * const latestOnly: BufferOptions = { limit: 1, overflow: 'dropOldest' }
 */
export interface BufferOptions {
  /** How many values may wait for the consumer: 100,000 by default. */
  limit?: number
  /** What one more does. By default the loop gets the waiting values, and then a `RangeError`. */
  overflow?: 'error' | 'dropOldest' | 'dropNewest'
}

function iterate<T>(
  source: Source,
  limit: number,
  overflow: BufferOptions['overflow'],
): AsyncIterableIterator<T> {
  let values = new Queue<T>()
  const readers = new Queue<(result: Promise<IteratorResult<T>>) => void>()
  let ending: Ending | undefined

  const read = async (): Promise<IteratorResult<T>> => {
    if (values._size) return { done: false, value: values._take() }
    const { _failed: failed, _error: error } = ending!
    ending = COMPLETED
    if (failed) throw error
    return { done: true, value: undefined }
  }
  const serve = () => {
    while (readers._size && (ending || values._size)) readers._take()(read())
  }
  const finish = (how: Ending) => {
    ending = how
    serve()
    inTurn(close, sink)
  }
  const receive = (value: unknown) => {
    if (values._size >= limit) {
      if (overflow === 'dropNewest') return
      if (overflow === 'error')
        return finish(failure(new RangeError(`toAsyncIterable: over the limit of ${limit} waiting values`)))
      values._take()
    }
    values._add(value as T)
    serve()
  }
  /** Reads that are pending end quietly. Only the caller of `throw` gets its error. */
  const leave = async (how: Ending) => {
    values = new Queue()
    finish(COMPLETED)
    ending = how
    return read()
  }
  const sink: Sink = new Sink(Step.Call, receive, undefined, finish)
  open(source, sink)

  return {
    next: () =>
      new Promise(resolve => {
        readers._add(resolve)
        serve()
      }),
    return: () => leave(COMPLETED),
    throw: error => leave(failure(error)),
    [Symbol.asyncIterator]() {
      return this
    },
  }
}

/**
 * Lets `for await` read an emitter. Each loop subscribes as it starts and unsubscribes on `break`.
 * Values wait in a buffer while the loop is busy, and the emitter's error is thrown after them.
 *
 * @example
 * for await (const tick of toAsyncIterable(periodic(100))) {
 *   if (tick === 2) break
 *   console.log(tick) // logs 0, 1
 * }
 */
export function toAsyncIterable<T>(
  emitter: Emitter<T>,
  options?: BufferOptions,
): { [Symbol.asyncIterator](): AsyncIterableIterator<T> } {
  const source = toSource('toAsyncIterable', emitter)
  const { limit = 1e5, overflow = 'error' } = options ?? {}
  checkCount('toAsyncIterable', limit, 1)
  if (!['error', 'dropOldest', 'dropNewest'].includes(overflow))
    reject('toAsyncIterable', 'error, dropOldest or dropNewest', overflow)
  return { [Symbol.asyncIterator]: () => iterate(source, limit, overflow) }
}
