// What `useValue` and `useResource` keep: a reader for each call in a component, and a store for each
// emitter that it is given.
import { useRef } from 'react'
import type { Hub } from '../../kernel/delivery/hub'
import { NOTHING } from '../../kernel/delivery/shapes'
import { type Drafts, type Place, props } from './drafts'
import { type Failure, listen } from '../shared/hookSink'
import { checkRestarts, MOST_RESTARTS } from './restarts'
import { Selection } from './selection'
import { serverValue } from '../shared/serverValue'

export class Reader {
  /** The store that this reader made last. */
  _store: Store | undefined = undefined
  /** The store that React subscribed to last. A render that is thrown away does not change it. */
  _watched: Store | undefined = undefined
  _selection: Selection | undefined = undefined
  _restarts = 0
  /** The drafts of the hook's latest render, and its place among the hooks. Set only if there are prop streams. */
  declare _drafts: Drafts | undefined
  declare _follows: Place['_follows']
}

function peek(hub: Hub): unknown {
  try {
    return hub._read()
  } catch (error) {
    return error
  }
}

/** Follows state for React. */
export class Store {
  /**
   * The error that the emitter ended with. A throw in a derived value is not kept here, as reading it throws
   * again.
   */
  _failure: Failure = undefined
  /**
   * The emitter's value before React subscribed, and the callback that makes React read again. Subscribing sets
   * both.
   */
  _unstarted: unknown = undefined
  _notify: (() => void) | undefined = undefined

  constructor(
    readonly _hub: Hub,
    readonly _reader: Reader,
  ) {}

  readonly _subscribe = (notify: () => void): (() => void) => {
    const { _hub: hub, _reader: reader } = this
    this._unstarted = peek(hub)
    this._notify = notify
    reader._watched = this
    props._onCommit?.(reader)
    const onValue = reader._follows
      ? (value: unknown) => reader._drafts?._isOnScreen(hub, value) || notify()
      : notify
    return listen(hub, onValue, this)
  }

  readonly _read = (): unknown => this._current()

  readonly _readOnServer = (): unknown => serverValue(this._hub)

  _current(): unknown {
    this._check()
    try {
      return this._hub._read()
    } catch (error) {
      // A child may be unable to render without its parent's new props, which are not published yet. Read with
      // those.
      if (props._recent?._values.size) return props._recent._read(this._hub)
      throw error
    }
  }

  _onError(error: unknown, isFinal: boolean): void {
    if (isFinal) this._failure = { error }
    this._notify!()
  }

  _check(): void {
    if (this._failure !== undefined) throw this._failure.error
  }
}

/** A failure that no render sees. It only makes React render again. */
const PROBE: Failure = { error: undefined }

/**
 * Counts a restart if the next emitter begins with the value that the last one began with and has since left. The
 * next render is asked for in a microtask. An effect would not run, as React drops a render that reads no new value.
 */
function checkReplacement(reader: Reader, last: Store, next: Hub): void {
  checkRestarts('useValue', reader._restarts)
  if (!Object.is(peek(next), last._unstarted) || Object.is(peek(last._hub), last._unstarted))
    reader._restarts = 0
  else {
    void Promise.resolve().then(() => {
      const watched = reader._watched!
      if (++reader._restarts >= MOST_RESTARTS) watched._failure ??= PROBE
      watched._notify!()
    })
  }
}

/**
 * Returns the store for an emitter. It uses one hook and no list of dependencies, since React's work for each hook
 * is most of what a row costs.
 */
export function useStore(hub: Hub): Store {
  const reader = (useRef<Reader>(undefined).current ??= new Reader())
  const watched = reader._watched
  if (props._onRender !== undefined) reader._drafts = props._onRender(reader)
  if (watched?._hub === hub) {
    if (watched._failure === PROBE) watched._failure = undefined
    reader._restarts = 0
    return watched
  }
  if (watched !== undefined) checkReplacement(reader, watched, hub)
  return reader._store?._hub === hub ? reader._store : (reader._store = new Store(hub, reader))
}

/** The reader's last selection if that still fits, and otherwise a new one. */
export function selectionOf(
  store: Store,
  selector: Selection['_selector'],
  same: Selection['_same'],
): Selection {
  const { _selection: last, _drafts: drafts } = store._reader
  return last?._store === store &&
    last._selector === selector &&
    last._same === same &&
    last._drafts === drafts
    ? last
    : (store._reader._selection = new Selection(
        store,
        selector,
        same,
        drafts,
        last ? last._selected : NOTHING,
      ))
}
