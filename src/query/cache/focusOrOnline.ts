import { producing } from '../../emitter/sources/create'
import type { Emitter } from '../../emitter/types'

/** Calls back when the page becomes visible or comes online. Returns what ends that. */
export function onFocusOrOnline(callback: () => void): () => void {
  // React Native has a `window`, but no page.
  const page = globalThis.document as Document | undefined
  if (!page?.addEventListener) return () => {}
  const onVisibility = () => void (page.visibilityState !== 'hidden' && callback())
  const onOnline = () => callback()
  const host = page.defaultView ?? globalThis
  page.addEventListener('visibilitychange', onVisibility)
  host.addEventListener?.('online', onOnline)
  return () => {
    page.removeEventListener('visibilitychange', onVisibility)
    host.removeEventListener?.('online', onOnline)
  }
}

/**
 * Sends when the page becomes visible, or comes online. It is meant for a query's `refreshOn`. With no page, as
 * on a server, it never sends.
 *
 * @example
 * const inbox = query(async () => ['Welcome'], { refreshOn: focusOrOnline() })
 */
export function focusOrOnline(): Emitter<void> {
  return producing<void>('focusOrOnline', ({ next }) => onFocusOrOnline(next))
}
