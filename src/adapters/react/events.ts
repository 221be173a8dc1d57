import { useCallback, useInsertionEffect, useReducer, useRef } from 'react'
import { type Emitter, publish, type Publisher } from '../../index'
import { checkFunction, toSource } from '../../kernel/delivery/checks'
import { toStream } from '../../kernel/delivery/streamHub'
import { type Failure, hookSink } from '../shared/hookSink'
import { useListener } from './useListener'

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
  const source = toSource('useEmitter', emitter)
  checkFunction('useEmitter', callback)
  const latest = useRef(callback)
  const failure = useRef<Failure>(undefined)
  const [, render] = useReducer((renders: number) => renders + 1, 0)
  // Before any layout effect, which may already publish.
  useInsertionEffect(() => void (latest.current = callback))
  const onValue = (value: unknown) => {
    failure.current = undefined
    latest.current.call(undefined, value as T)
  }
  const onError = (error: unknown) => {
    failure.current = { error }
    render()
  }
  useListener(source, () => hookSink(onValue, { _onError: onError }), [])
  if (failure.current) throw failure.current.error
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
