import { useEffect, useInsertionEffect, useState } from 'react'
import type { Stateful } from '../../index'
import { StreamHub } from '../../kernel/streamHub'
import { finishCommit, newProps } from './commit'
import { draft, useDrafts } from './drafts'
import { useCommitEffect } from './useCommitEffect'

/**
 * Turns a prop into a stateful emitter. This component's hooks read the new value in the render that
 * brings it; subscribers and other components get it when that render is committed.
 *
 * @example
 * function Preview({ text }: { text: string }) {
 *   const texts = usePropStream(text)
 *   const calm = useStreams(() => pipe(texts, debounceTime(300)))
 *   return <p>{useLatest(calm, text)}</p>
 * }
 */
export function usePropStream<T>(value: T): Stateful<T> {
  const [values] = useState(() => new StreamHub(true, value))
  useDrafts()
  const withdraw = draft(values, value)
  const publish = () => {
    withdraw()
    finishCommit()
  }
  useInsertionEffect(() => {
    newProps.set(values, value)
    return () => void newProps.delete(values)
  }, [value])
  useCommitEffect(publish, [value])
  // Behind a Suspense fallback there are no layout effects.
  useEffect(publish, [value])
  return values as unknown as Stateful<T>
}
