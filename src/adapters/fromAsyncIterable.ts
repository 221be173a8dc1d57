import { reject } from '../emitter/checks'
import { create } from '../emitter/sources/create'
import { inTurn } from '../emitter/turn'
import type { Emitter } from '../emitter/types'
import { pipe } from '../pipe/pipe'

/** The part of a `ReadableStream` that is used: not every browser makes one async iterable. */
interface Readable<T> {
  getReader(): {
    read(): PromiseLike<{ done: false; value: T } | { done: true; value?: unknown }>
    cancel(): unknown
  }
}

/** An iterator's `return` waits behind a pending read, so streams are closed by their own means. */
function openReader<T>(iterable: AsyncIterable<T> | Readable<T>): ReturnType<Readable<T>['getReader']> {
  if ('getReader' in iterable) return iterable.getReader()
  const iterator = iterable[Symbol.asyncIterator]()
  return {
    read: async () => iterator.next() as Promise<{ done: false; value: T }>,
    cancel() {
      ;(iterable as { destroy?(): void }).destroy?.()
      iterator.return?.()
    },
  }
}

/**
 * Makes a shared source from an async generator, a Node stream or a `ReadableStream`. It reads only
 * while it has a subscriber, and closes the iterable on the timer turn after the last one leaves.
 *
 * @example
 * async function* pages() {
 *   yield 'first'
 *   yield 'second'
 * }
 * subscribe(fromAsyncIterable(pages()), console.log) // logs first, second
 */
export function fromAsyncIterable<T>(iterable: AsyncIterable<T>): Emitter<T>
export function fromAsyncIterable<T>(stream: Readable<T>): Emitter<T>
export function fromAsyncIterable<T>(iterable: AsyncIterable<T> | Readable<T>): Emitter<T> {
  if (!(Symbol.asyncIterator in Object(iterable) || 'getReader' in Object(iterable))) {
    reject('fromAsyncIterable', 'an async iterable', iterable)
  }
  let subscribers = 0
  /** What was put off because the last subscriber had left. */
  let resume: (() => void) | undefined
  const whenWatched = (step: () => void) => (subscribers ? inTurn(step) : (resume = step))

  const shared = create<T>(outlet => {
    const reader = openReader(iterable)
    let isExhausted = false
    const proceed = (step: () => void) => outlet.closed || whenWatched(step)
    const pull = () =>
      reader.read().then(
        result => {
          isExhausted = result.done
          proceed(() => {
            if (result.done) return outlet.complete()
            outlet.next(result.value)
            proceed(pull)
          })
        },
        error => {
          isExhausted = true
          proceed(() => outlet.error(error))
        },
      )
    pull()
    return () => {
      resume = undefined
      if (!isExhausted) reader.cancel()
    }
  })

  return pipe(shared, (done: (value: T) => void, scope) => {
    subscribers++
    scope.onDispose(() => subscribers--)
    scope.whenSettled(() => {
      const step = resume
      resume = undefined
      step?.()
    })
    return done
  })
}
