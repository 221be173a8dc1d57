// React keeps nothing of a component that suspends as it mounts. If that makes its own resource, it loads
// for ever. A page that was left looks much the same: its answer is never read. So a render that suspends on
// a new entry is woken at once. If it comes back with that entry, all is well.
import type { Entry } from '../../../state/resource/entry'
import { tidyLater } from '../../../support/weak'
import type { Wait } from './waits'

const enum Strikes {
  /** For an entry that was never asked for again. One long render that is never committed may gather a few. */
  Unsure = 1,
  /** For one whose fallback was committed, so that its render is certainly over. */
  Sure = 5,
  Out = 15,
}

const FORGET_MS = 1000

/** What is thrown to React in place of a promise. */
class Probe {
  _listeners = 0
  _hasWoken = false

  constructor(
    readonly _entry: Entry,
    readonly _isOnServer: boolean,
  ) {}

  /** In a browser the first listener comes from the render, which must not be woken from within. */
  then(wake: () => void): void {
    const now = () => {
      this._hasWoken = true
      wake()
    }
    if (++this._listeners > 1 || this._isOnServer) now()
    else void Promise.resolve().then(now)
  }
}

interface Suspicion {
  readonly _key: string
  _strikes: number
  /** The one probe that is out. */
  _probe?: Probe | undefined
  readonly _probed: WeakMap<Entry, Probe>
}

/** By the text of the load function, as the function itself is new each time. */
const suspicions = /* @__PURE__ */ new Map<string, Suspicion>()

function forget(suspicion: Suspicion): void {
  if (suspicions.get(suspicion._key) === suspicion) suspicions.delete(suspicion._key)
}

/** A server knows the component by its place, and retries within the task. So nothing outlives that. */
const keyOf = (entry: Entry, placeOnServer = '') => placeOnServer + String(entry._load)

/** Call for each entry that a render asks for. */
export function clearIfBack(entry: Entry, placeOnServer?: string): void {
  const suspicion = suspicions.size ? suspicions.get(keyOf(entry, placeOnServer)) : undefined
  if (suspicion?._probed.get(entry)?._hasWoken) forget(suspicion)
}

/** Call before an entry is loaded for a render. */
export function refuseIfRemade(entry: Entry, placeOnServer?: string): void {
  const suspicion = suspicions.get(keyOf(entry, placeOnServer))
  if (!suspicion || suspicion._strikes < Strikes.Out) return
  if (placeOnServer) forget(suspicion)
  throw new Error(
    'useResource: each render makes a new resource, since React keeps nothing of a component that suspends as it mounts. Make it outside the Suspense boundary',
  )
}

/** Returns what a render is to throw in order to suspend. */
export function probeOr(wait: Wait, placeOnServer?: string): unknown {
  const entry = wait._entry
  const key = keyOf(entry, placeOnServer)
  const known = suspicions.get(key)
  if (known?._probe?._entry === entry) return known._probe
  if (wait._renders > 0 || wait._isProbed || (known?._probe && !placeOnServer)) {
    wait._renders++
    return wait._promise
  }
  const suspicion = known ?? { _key: key, _strikes: 0, _probed: new WeakMap() }
  const probe = (suspicion._probe = new Probe(entry, !!placeOnServer))
  suspicions.set(key, suspicion)
  suspicion._probed.set(entry, probe)
  wait._isProbed = true
  if (placeOnServer) {
    suspicion._strikes += Strikes.Unsure
    void Promise.resolve(suspicion).then(forget)
  } else {
    void wait._promise.then(() => {
      const strikes = (suspicion._strikes += probe._listeners > 1 ? Strikes.Sure : Strikes.Unsure)
      suspicion._probe = undefined
      tidyLater(
        suspicion,
        FORGET_MS,
        () => suspicion._strikes === strikes && !suspicion._probe && forget(suspicion),
      )
    })
  }
  return probe
}
