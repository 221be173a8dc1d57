// A draft is a prop that a render has brought and that no commit has published yet. Only the hooks that
// follow `usePropStream` in the same component may see it: for any other, that render may have been
// thrown away. React does not say which component a hook is in, but two hooks of one component follow
// each other both when it renders and when it commits, and those of a parent and a child never do.
import { useEffect, useRef } from 'react'
import type { Hub } from '../../kernel/delivery/hub'
import { turn } from '../../kernel/delivery/turn'
import { mirror } from '../../state/derived/mirror'

/** Where a hook stands among the others. */
export interface Place {
  _id?: number
  /** The id of the previous hook in the same component. Until this hook's first commit, that is only a guess. */
  _follows?: number | undefined
  _isCommitted?: boolean
}

/** What drafts and selections need of a store. */
export interface Readable {
  readonly _hub: Hub
  _current(): unknown
  _readOnServer(): unknown
  /** Throws if the emitter has failed. */
  _check(): void
}

/** Filled in by the first `usePropStream`, so that an application without one pays nothing for drafts. */
export const props: {
  /** Returns the drafts that the hook's component has made so far in this render. */
  _onRender?: (place: Place) => Drafts | undefined
  /** Call from a hook's first passive effect. */
  _onCommit?: (place: Place) => void
  /** The drafts of every render in this task. */
  _recent?: Drafts | undefined
} = {}

export class Drafts {
  readonly _values = new Map<Hub, unknown>()
  readonly _read = mirror(hub => (this._values.has(hub) ? this._values.get(hub) : hub._value))
  /** The values that hooks have rendered from these drafts. */
  readonly _rendered = new Map<Hub, unknown>()
  /** Set from the commit of their render until its passive effects, when React catches up with what it shows. */
  _isCommitting = false

  _readStore(store: Readable): unknown {
    if (!this._values.size) return store._current()
    store._check()
    const value = this._read(store._hub)
    this._rendered.set(store._hub, value)
    return value
  }

  /**
   * Whether a published value is one that the committing render already shows. Telling React of it would render
   * again, and for ever if the prop is a new object each time.
   */
  _isOnScreen(hub: Hub, value: unknown): boolean {
    return this._isCommitting && this._rendered.has(hub) && Object.is(this._rendered.get(hub), value)
  }
}

let hooks = 0
let lastRendered = 0
/** The last hook to commit for the first time, until the next render begins. */
let lastCommitted = 0
/** The drafts of the component that is rendering. */
let own: Drafts | undefined

function onRender(place: Place): Drafts | undefined {
  if (!place._isCommitted || place._follows !== lastRendered) own = undefined
  if (!place._isCommitted) place._follows = lastRendered
  lastRendered = place._id ??= ++hooks
  lastCommitted = 0
  return own
}

function onCommit(place: Place): void {
  if (place._isCommitted) return
  if (place._follows !== lastCommitted) place._follows = 0
  place._isCommitted = true
  lastCommitted = place._id ?? 0
}

/** Makes every hook keep track of its place from now on. */
export function expectDrafts(): void {
  props._onRender = onRender
  props._onCommit = onCommit
}

/** Returns the drafts that this component has made so far in this render. */
export function useDrafts(): Drafts | undefined {
  const place = useRef<Place>({}).current
  useEffect(() => props._onCommit?.(place), [])
  return props._onRender?.(place)
}

function recentDrafts(): Drafts {
  if (!props._recent) {
    void Promise.resolve().then(() => {
      props._recent!._values.clear()
      props._recent = undefined
    })
  }
  return (props._recent ??= new Drafts())
}

/** Call after `useDrafts`. Returns the drafts that now hold the value: the component's own come first. */
export function draft(stream: Hub, value: unknown): Drafts[] {
  const isNew = !Object.is(stream._value, value)
  const lists = isNew ? [(own ??= new Drafts()), recentDrafts()] : []
  const hadOne = [own, props._recent].filter(list => list?._values.delete(stream)).length > 0
  for (const list of lists) list._values.set(stream, value)
  // Count this as a write, since a mirror recomputes only after one.
  if (isNew || hadOne) turn._writes++
  return lists
}
