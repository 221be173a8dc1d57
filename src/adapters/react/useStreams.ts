import { type DependencyList, useEffect, useInsertionEffect, useMemo, version } from 'react'
import { checkFunction } from '../../emitter/checks'
import { Owned } from '../../system/owned'
import { useCommitEffect } from './useCommitEffect'

/**
 * Before 19.2, React does not clean up insertion effects behind a Suspense fallback. It has no Activity
 * either, so an effect that is not set up again at once is gone for good.
 */
const mayMissUnmount = () => /^(18|19\.[01])\./.test(version)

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
  const held = useMemo(() => ({ owned: new Owned(build), isGone: false, isActive: false }), dependencies)
  // Only a real unmount cleans up an insertion effect. StrictMode and Activity leave it alone.
  useInsertionEffect(() => {
    held.isGone = false
    return () => void (held.isGone = true)
  }, [held])
  useCommitEffect(() => held.owned._resume(), [held])
  // A passive effect outlasts a Suspense fallback, which may be waiting for these very streams.
  useEffect(() => {
    held.isActive = true
    held.owned._resume()
    return () => {
      held.isActive = false
      if (held.isGone) return held.owned._dispose()
      held.owned._pause()
      if (mayMissUnmount()) Promise.resolve().then(() => held.isActive || held.owned._dispose())
    }
  }, [held])
  return held.owned._value
}
