import { create } from '../emitter/sources/create'
import type { Emitter } from '../emitter/types'
import { reject } from '../kernel/delivery/checks'
import { inTurn } from '../kernel/delivery/turn'
import { pipe } from '../pipe/pipe'

/** The part of a `ReadableStream` that is used: not every browser makes one async iterable. */
interface Readable<T> {
  getReader(): {
    read(): PromiseLike<{ done: false; value: T } | { done: true; value?: unknown }>
    cancel(): unknown
    releaseLock?(): void
  }
}

interface Reader<T> {
  _read(): PromiseLike<{ done: false; value: T } | { done: true; value?: unknown }>
  /** Does what `for await` does on `break`, or after the end if the source `isExhausted`. */
  _close(isExhausted: boolean): void
}

/** The parts of a Node stream that are used. A server's request has a `method`. */
interface NodeStream {
  destroy?(): void
  method?: unknown
  socket?: unknown
}

/** A source that has been left may still fail, and then nobody is there to hear of it. */
const ignoreFailure = (result: unknown) => void Promise.resolve(result).catch(() => {})

/** An iterator's `return` waits behind a pending read, so streams are closed by their own means. */
function openReader<T>(iterable: AsyncIterable<T> | Readable<T>): Reader<T> {
  if ('getReader' in iterable) {
    const reader = iterable.getReader()
    return {
      _read: () => reader.read(),
      _close(isExhausted) {
        if (!isExhausted) ignoreFailure(reader.cancel())
        reader.releaseLock?.()
      },
    }
  }
  const iterator = iterable[Symbol.asyncIterator]()
  const stream = iterable as NodeStream
  return {
    _read: async () => iterator.next() as Promise<{ done: false; value: T }>,
    _close(isExhausted) {
      if (isExhausted) return
      if (!stream.destroy) return void iterator.return?.()
      // Node's own iterator parts a request from its socket too, which the response still needs.
      if (typeof stream.method === 'string' && stream.socket) stream.socket = null
      stream.destroy()
      ignoreFailure(iterator.return?.())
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
      reader._read().then(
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
      reader._close(isExhausted)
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
