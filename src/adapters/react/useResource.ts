import { useEffect, useId, useMemo, useSyncExternalStore } from 'react'
import type { Resource } from '../../index'
import type { Hub } from '../../kernel/delivery/hub'
import type { Entry } from '../../state/resource/entry'
import { On } from '../../state/resource/events'
import { IDLE } from '../../state/resource/group'
import type { InputResource } from '../../state/resource/inputResource'
import { toResource } from '../../state/resource/resource'
import { afterThisTask } from '../../support/afterThisTask'
import type { Drafts } from './drafts'
import { listen } from '../shared/hookSink'
import { props } from './drafts'
import { type Store, useStore } from './reader'
import { isServer, serverValue } from '../shared/serverValue'
import { isShowable } from '../shared/showable'
import { keepFailure, throwIfNew } from './suspense/failures'
import { noteRender, noteWake, refuseIfRemade, shouldWakeAtOnce } from './suspense/remade'
import { currentPass, Wait, type WaitListener, waits } from './suspense/waits'

/** The snapshot of an entry that has nothing to show. */
const MISSING = {}

/** What React reads of a resource: the value alone, so that a refresh which changes nothing renders nothing. */
class View {
  /** The entry that the hook read last, and whether that read was on a server or during hydration. */
  _entry!: Entry
  _isForServer = false

  constructor(
    readonly _store: Store,
    readonly _drafts: Drafts | undefined,
  ) {}

  _choose(read: (hub: Hub) => unknown): Entry {
    const hub = this._store._hub as InputResource
    return (this._entry = hub._entryFor ? hub._entryFor(read(hub._input)) : (this._store._hub as Entry))
  }

  readonly _read = (): unknown => {
    const drafts = this._drafts
    this._store._check()
    this._isForServer = false
    const entry = this._choose(hub => (drafts?._values.size ? drafts._read(hub) : hub._read()))
    return isShowable(entry) ? entry._value.value : MISSING
  }

  readonly _readOnServer = (): unknown => {
    this._isForServer = true
    const entry = this._choose(serverValue)
    if (entry._initial === IDLE && isShowable(entry)) {
      // The server waited for this value too. Note that, so that `useValue` hydrates with it.
      entry._handle({ _type: On.Rendered, _value: entry._value.value })
    }
    if (!isServer() && entry._initial !== IDLE) return entry._initial.value
    return isShowable(entry) ? entry._value.value : MISSING
  }
}

/**
 * Subscribes to the resource and to its input. A new input may give an equal state, which the resource does not
 * send, though the component must suspend.
 */
function subscriberOf(store: Store): Store['_subscribe'] {
  const input = (store._hub as InputResource)._input
  if (!input) return store._subscribe
  return notify => {
    const stops = [store._subscribe(notify), listen(input, notify, { _onError: notify })]
    return () => stops.forEach(stop => stop())
  }
}

const waitListener: WaitListener = {
  _onWake: wait => noteWake(wait._entry._group, wait._isOnServer),
  _onFailure: keepFailure,
}

/**
 * Suspends, or throws the failure. It returns only if the load answers at once, or there is an old value to show
 * during a retry.
 */
function load(entry: Entry, placeOnServer: string | undefined): void {
  const isOnServer = !!placeOnServer
  const pass = currentPass()
  throwIfNew(entry, isOnServer)
  let wait = waits.get(entry)
  if (!wait || wait._isOver) {
    refuseIfRemade(entry._group, placeOnServer)
    wait = new Wait(entry, isOnServer, waitListener)
    if (isShowable(entry)) return
    throwIfNew(entry, isOnServer)
  }
  pass._awaited.add(wait._over)
  pass._read.add(entry)
  throw wait._suspend(shouldWakeAtOnce(entry._group, isOnServer))
}

/**
 * Reads the value of a resource, or of a query's entry. It suspends until there is one for the current
 * input, and throws a failure to the error boundary, whose reset tries again: see `resetFailures`. Make the resource outside
 * the Suspense boundary that waits for it.
 *
 * @example
 * const id = statefulStream(1)
 * const user = resource(id, async id => `user ${id}`)
 * const Name = () => <b>{useResource(user)}</b>
 */
export function useResource<T>(resource: Resource<T>): T {
  const store = useStore(toResource('useResource', resource))
  // Use a parent's drafts too, since the resource has to be made above the boundary.
  const drafts = store._reader._drafts ?? props._recent
  const view = useMemo(() => new View(store, drafts), [store, drafts])
  const subscribe = useMemo(() => subscriberOf(store), [store])
  const place = useId()
  const snapshot = useSyncExternalStore(subscribe, view._read, view._readOnServer)
  const { _entry: entry, _isForServer: isForServer } = view
  const placeOnServer = isForServer && isServer() ? place : undefined
  // The component has subscribed, so release the wait. Do it after this task, since StrictMode is about to
  // unsubscribe once.
  useEffect(() => {
    const wait = waits.get(entry)
    if (wait?._isOver) afterThisTask(() => wait._release())
  }, [entry, waits.get(entry)])
  noteRender(entry._group)
  if (snapshot === MISSING) load(entry, placeOnServer)
  if (store !== store._reader._watched || waits.has(entry)) currentPass()._read.add(entry)
  return (snapshot !== MISSING ? snapshot : isForServer ? view._readOnServer() : view._read()) as T
}
