import { type DependencyList, useEffect, useInsertionEffect, useMemo } from 'react'
import { checkFunction } from '../../emitter/checks'
import { Owned } from '../../system/owned'
import { useCommitEffect } from './useCommitEffect'

/**
 * Builds streams and pipes once for a component, or again when `dependencies` change. What `build`
 * connects or subscribes is released on unmount. Producers and outside streams are joined only when
 * the component mounts, so a render that React throws away leaks nothing.
 *
 * @example
 * function Counter() {
 *   const { clicks, count } = useStreams(() => {
 *     const clicks = stream<unknown>()
 *     return { clicks, count: statefulStreamFromEmitter(pipe(clicks, scan(n => n + 1, 0)), 0) }
 *   })
 *   return <button onClick={usePublisher(clicks)}>{useValue(count)}</button>
 * }
 */
export function useStreams<T>(build: () => T, dependencies: DependencyList = []): T {
  checkFunction('useStreams', build)
  const held = useMemo(() => ({ owned: new Owned(build), isGone: false }), dependencies)
  // Only a real unmount cleans up an insertion effect. StrictMode and Activity leave it alone.
  useInsertionEffect(() => {
    held.isGone = false
    return () => void (held.isGone = true)
  }, [held])
  useCommitEffect(() => held.owned._resume(), [held])
  // A passive effect outlasts a Suspense fallback, which may be waiting for these very streams.
  useEffect(() => {
    held.owned._resume()
    return () => (held.isGone ? held.owned._dispose() : held.owned._pause())
  }, [held])
  return held.owned._value
}
