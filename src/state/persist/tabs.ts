// What a page hears from its host and from other tabs, through one set of listeners for all that is stored.
import { safely } from '../../kernel/delivery/safely'
import { weak, type Weak } from '../../support/weak'

/** What one tab tells the others: a kind, the key that it concerns, and perhaps a number. */
export type Message = [kind: string, key: string, detail?: number]

export interface TabListener {
  /** Another tab has changed `localStorage`. A wrapper may have put a prefix before the event's key. */
  _onStorage(changedKey: string | null | undefined): void
  _onMessage(message: Message): void
  /** The page is being hidden or left, and may get no further task. */
  _onLeaving(): void
}

/** In a page each is kept. On a server each is held weakly, so that a request which never stops it is still freed. */
const listeners = /* @__PURE__ */ new Set<Weak<TabListener>>()
let channel: BroadcastChannel | undefined
let isLeavingNow = false
let unsavedCount = 0

export const tabListeners = (): TabListener[] =>
  [...listeners].flatMap(each => each.deref() ?? (listeners.delete(each), []))

const tellAll = (tell: (listener: TabListener) => void) => safely(() => tabListeners().forEach(tell))

const onStorage = (event?: StorageEvent) => tellAll(listener => listener._onStorage(event?.key))

function onLeaving(event?: Event): void {
  if (event?.type === 'visibilitychange' && document.visibilityState !== 'hidden') return
  // The application's own listeners may come after this one, and write.
  if (!isLeavingNow) setTimeout(() => (isLeavingNow = false))
  isLeavingNow = true
  tellAll(listener => listener._onLeaving())
}

export const isLeaving = (): boolean => isLeavingNow

/**
 * Counts the writes that wait for a storage of promises. At `pagehide` IndexedDB has no time left to commit, so they
 * go at `beforeunload`. That is listened to only meanwhile, since it keeps a page out of some back-forward caches.
 */
export function countUnsaved(change: 1 | -1): void {
  unsavedCount += change
  if (globalThis.document)
    globalThis[unsavedCount ? 'addEventListener' : 'removeEventListener']?.('beforeunload', onLeaving)
}

function setListening(method: 'addEventListener' | 'removeEventListener'): void {
  if (globalThis.document) {
    document[method]?.('visibilitychange', onLeaving)
    globalThis[method]?.('pagehide', onLeaving)
  }
  globalThis[method]?.('storage', onStorage as EventListener)
}

export function listenToTabs(listener: TabListener): () => void {
  const held = globalThis.document ? { deref: () => listener } : weak(listener)
  listeners.add(held)
  setListening('addEventListener')
  return () => {
    if (!listeners.delete(held) || listeners.size) return
    setListening('removeEventListener')
    channel?.close()
    channel = undefined
  }
}

const newChannel = (): (BroadcastChannel & { unref?(): void }) | undefined =>
  typeof BroadcastChannel === 'function' ? new BroadcastChannel('brooklet') : undefined

/** Listens for messages from now on, unless that would keep a server's process alive. */
export function openChannel(): void {
  const opened = channel || !listeners.size ? undefined : newChannel()
  if (!opened) return
  if ('Deno' in globalThis && !opened.unref) return opened.close()
  opened.onmessage = ({ data }) =>
    Array.isArray(data) && tellAll(listener => listener._onMessage(data as Message))
  opened.unref?.()
  channel = opened
}

/** Sends a message to the other tabs, also after the last listener has stopped, since writes finish after a stop. */
export function tellOtherTabs(message: Message): void {
  const sender = channel ?? newChannel()
  sender?.postMessage(message)
  if (sender !== channel) sender?.close()
}
