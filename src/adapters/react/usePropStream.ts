import { useEffect, useInsertionEffect, useState } from 'react'
import type { Stateful } from '../../index'
import { StreamHub } from '../../kernel/delivery/streamHub'
import { finishCommit, newProps } from './commit'
import { draft, expectDrafts, useDrafts } from './drafts'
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
  expectDrafts()
  useDrafts()
  const lists = draft(values, value)
  const [own] = lists
  const publish = () => {
    for (const list of lists) list._values.delete(values)
    finishCommit()
  }
  useInsertionEffect(() => {
    if (own) own._isCommitting = true
    newProps.set(values, value)
    return () => void newProps.delete(values)
  }, [value])
  useCommitEffect(publish, [value])
  // Behind a Suspense fallback there are no layout effects.
  useEffect(() => {
    publish()
    if (own) own._isCommitting = false
  }, [value])
  return values as unknown as Stateful<T>
}
