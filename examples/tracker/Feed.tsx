import { useEffect, useRef } from 'react'
import { invalidate, loadMore } from 'brooklet/query'
import { useValue } from 'brooklet/react'
import { Failure } from './Boundary'
import { activity } from './data'
import { messageOf } from './request'

/** Loads the next page whenever it is in view. */
function MoreOnSight() {
  const marker = useRef<HTMLParagraphElement>(null)
  useEffect(() => {
    const observer = new IntersectionObserver(seen => seen.at(-1)!.isIntersecting && loadMore(activity()))
    observer.observe(marker.current!)
    return () => observer.disconnect()
  }, [])
  return (
    <p ref={marker} className="hint">
      Loading…
    </p>
  )
}

export function Feed() {
  const state = useValue(activity())
  const pages = state.value ?? []
  const hasMore = pages.at(-1)?.next !== null
  const retry = () => (hasMore ? loadMore(activity()) : invalidate(activity))
  return (
    <section aria-label="Activity" tabIndex={-1}>
      <div role="feed" aria-busy={state.status === 'loading'} tabIndex={0}>
        {pages
          .flatMap(page => page.rows)
          .map(row => (
            <article key={row.id}>{row.text}</article>
          ))}
        {state.status === 'failed' ? (
          <Failure onRetry={retry}>{messageOf(state.error)}</Failure>
        ) : (
          hasMore && pages.length > 0 && <MoreOnSight key={pages.length} />
        )}
      </div>
    </section>
  )
}
