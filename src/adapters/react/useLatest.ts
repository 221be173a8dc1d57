import { useMemo, useReducer, useRef, useSyncExternalStore } from 'react'
import type { Like } from '../../emitter/hints'
import type { Emitter } from '../../index'
import { toSource } from '../../kernel/delivery/checks'
import type { Source } from '../../kernel/delivery/shapes'
import { OwnedGraph } from '../../system/ownedGraph'
import { type Failure, hookSink } from '../shared/hookSink'
import { checkRestarts } from './restarts'
import { useCommitEffect } from './useCommitEffect'
import { useLifetime } from './useLifetime'

function storeOf(source: Source, initial: unknown, onFirstValue: () => void) {
  let [latest, failure, notify] = [initial, undefined as Failure, () => {}]
  const store = {
    source,
    graph: new OwnedGraph(),
    hasValue: false,
    subscribe(onChange: () => void) {
      notify = onChange
      return () => void (notify = () => {})
    },
    read() {
      if (failure) throw failure.error
      return latest
    },
    readOnServer: () => initial,
  }
  const onValue = (value: unknown) => {
    if (!store.hasValue) onFirstValue()
    ;[latest, failure, store.hasValue] = [value, undefined, true]
    notify()
  }
  const onError = (error: unknown) => {
    failure = { error }
    notify()
  }
  store.graph._sendOut(source, hold =>
    hookSink(value => hold(() => onValue(value)), { _onError: error => hold(() => onError(error)) }),
  )
  return store
}

/** Counts a restart when an emitter that had sent a value is replaced by one of the same kind, and renders again. */
function useRestartCheck(store: ReturnType<typeof storeOf>, probes: number, probe: () => void): void {
  const seen = useRef({ store, restarts: 0 }).current
  checkRestarts('useLatest', seen.restarts)
  useCommitEffect(() => {
    const before = seen.store
    const isRestart =
      seen.restarts > 0 || (before.hasValue && before.source.constructor === store.source.constructor)
    seen.store = store
    seen.restarts = before !== store && isRestart ? seen.restarts + 1 : 0
    if (seen.restarts) probe()
  }, [store, probes])
}

/**
 * Reads the latest value of any emitter, and `initial` until it has sent one. The emitter must stay the
 * same between renders: make it outside the component, or in `useStreams`. For state, prefer `useValue`.
 *
 * @example
 * const seconds = periodic(1000)
 * const Clock = () => <time>{useLatest(seconds, 'starting')}</time>
 */
export function useLatest<T>(emitter: Emitter<T>, initial: NoInfer<T>): T
/** The initial value may be of another type. */
export function useLatest<T, Initial = T>(
  emitter: Emitter<T>,
  initial: Like<Initial, Record<string, ''>>,
): T | Initial
export function useLatest<T, Initial>(emitter: Emitter<T>, initial: Initial): T | Initial {
  const source = toSource('useLatest', emitter)
  const [probes, probe] = useReducer((count: number) => count + 1, 0)
  // Without a change of state, React would drop the render in which a new emitter shows `initial` again.
  const store = useMemo(() => storeOf(source, initial, probe), [source])
  useLifetime(store.graph)
  useRestartCheck(store, probes, probe)
  return useSyncExternalStore(store.subscribe, store.read, store.readOnServer) as T | Initial
}
