import { useCallback, useInsertionEffect, useRef, useState } from 'react'
import { checkFunction, toSource } from '../../emitter/checks'
import { toStream } from '../../emitter/stream'
import {
  type Emitter,
  getValue,
  publish,
  type Publisher,
  type Stateful,
  statefulStream,
  subscribe,
} from '../../index'
import { useCommitEffect } from './useCommitEffect'

/**
 * Calls the latest callback with each value while the component is mounted, on one subscription.
 * The emitter's error goes to the error boundary.
 *
 * @example
 * const saved = stream<string>()
 * function Toasts({ show }: { show(text: string): void }) {
 *   useEmitter(saved, name => show(`Saved ${name}`))
 *   return null
 * }
 */
export function useEmitter<T>(emitter: Emitter<T>, callback: (value: T) => void): void {
  toSource('useEmitter', emitter)
  checkFunction('useEmitter', callback)
  const latest = useRef(callback)
  const [failure, setFailure] = useState<{ error: unknown }>()
  // Before any layout effect, which may already publish.
  useInsertionEffect(() => void (latest.current = callback))
  useCommitEffect(
    () =>
      subscribe(emitter, {
        next: value => latest.current.call(undefined, value),
        error: error => setFailure({ error }),
      }),
    [emitter],
  )
  if (failure) throw failure.error
}

/**
 * Returns a function that publishes to a stream, and stays the same between renders.
 *
 * @example
 * const choices = stream<string>()
 * function Choose() {
 *   const choose = usePublisher(choices)
 *   return <button onClick={() => choose('tea')}>Tea</button>
 * }
 */
export function usePublisher<T>(publisher: Publisher<T>): (value: T) => void {
  toStream('usePublisher', publisher)
  return useCallback(value => publish(publisher, value), [publisher])
}

/**
 * Turns a prop into a stateful emitter, which follows it as each render is committed.
 *
 * @example
 * function Preview({ text }: { text: string }) {
 *   const texts = usePropStream(text)
 *   const calm = useStreams(() => pipe(texts, debounceTime(300)))
 *   return <p>{useLatest(calm, text)}</p>
 * }
 */
export function usePropStream<T>(value: T): Stateful<T> {
  const [values] = useState(() => statefulStream(value))
  useCommitEffect(() => {
    if (!Object.is(getValue(values), value)) publish(values, value)
  }, [value])
  return values
}
