import { useEffect, useInsertionEffect, useMemo, version } from 'react'
import type { OwnedGraph } from '../../system/ownedGraph'
import { finishCommit, retired } from './commit'
import { useCommitEffect } from './useCommitEffect'

/**
 * Before 19.2, React does not clean up insertion effects behind a Suspense fallback. It has no Activity
 * either, so an effect that is not set up again at once is gone for good.
 */
const mayMissUnmount = () => /^(18|19\.[01])\./.test(version)

/** A graph that only listens. It starts with the layout effects, and is never retired ahead of its successor. */
export interface Listener {
  /** Called once, when the graph first resumes. */
  start(): void
  /** Called as soon as the listener has been replaced or removed. */
  mute(): void
}

/** Keeps a graph live while its component is mounted and not hidden by `Activity`, and then releases it. */
export function useLifetime(graph: OwnedGraph, listener?: Listener): void {
  const life = useMemo(() => ({ isStarted: false, isActive: false, isGone: false }), [graph])
  const resume = () => {
    finishCommit()
    graph._resume()
    if (life.isStarted) return
    life.isStarted = true
    listener?.start()
  }

  // Only a real unmount cleans up an insertion effect. StrictMode and Activity leave it alone.
  useInsertionEffect(() => {
    // Children's layout effects come before this component's, and may publish.
    graph._prepare()
    // A component that is committed inside a hidden `Activity` runs no further effect, so pause its graph here.
    void Promise.resolve().then(() => graph._isPaused && graph._pause())
    return () => {
      life.isGone = true
      listener?.mute()
      if (!life.isActive) graph._dispose()
      else if (!listener) retired.add(graph)
    }
  }, [graph])

  useCommitEffect(resume, [graph])

  // A passive effect outlasts a Suspense fallback, which may be waiting for these very streams.
  useEffect(() => {
    life.isActive = true
    resume()
    return () => {
      life.isActive = false
      retired.delete(graph)
      if (life.isGone) return graph._dispose()
      graph._pause()
      if (mayMissUnmount()) void Promise.resolve().then(() => life.isActive || graph._dispose())
    }
  }, [graph])
}
