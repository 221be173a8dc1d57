// A draft is a prop that a render has brought and that no commit has published yet. Only the hooks that
// follow `usePropStream` in the same component may see it: for any other, that render may have been
// thrown away. React does not say which component a hook is in, but two hooks of one component follow
// each other both when it renders and when it commits, and those of a parent and a child never do.
import { useInsertionEffect, useState } from 'react'
import type { Hub } from '../../kernel/hub'
import { turn } from '../../kernel/turn'
import { mirror } from '../../state/mirror'

export class Drafts {
  readonly _values = new Map<Hub, unknown>()
  readonly _read = mirror(hub => (this._values.has(hub) ? this._values.get(hub) : hub._value))
}

let hooks = 0
let lastRendered = 0
/** The last hook to commit for the first time, until the next render begins. */
let lastCommitted = 0
/** The drafts of the component that is rendering. */
let own: Drafts | undefined
/** The drafts of every render in this task, for a child that cannot render at all without them. */
let recent: Drafts | undefined

/** Returns the drafts that this component has made so far in this render. */
export function useDrafts(): Drafts | undefined {
  const [hook] = useState(() => ({ id: ++hooks, follows: 0, isCommitted: false }))
  if (!hook.isCommitted || hook.follows !== lastRendered) own = undefined
  if (!hook.isCommitted) hook.follows = lastRendered
  lastRendered = hook.id
  lastCommitted = 0
  useInsertionEffect(() => {
    if (hook.isCommitted) return
    if (hook.follows !== lastCommitted) hook.follows = 0
    hook.isCommitted = true
    lastCommitted = hook.id
  }, [])
  return own
}

/** Call after `useDrafts`. Returns what withdraws the draft, for when it has been published. */
export function draft(stream: Hub, value: unknown): () => void {
  if (Object.is(stream._value, value)) {
    own?._values.delete(stream)
    recent?._values.delete(stream)
    return () => {}
  }
  if (!recent) void Promise.resolve().then(() => (recent = undefined))
  const lists = [(own ??= new Drafts()), (recent ??= new Drafts())]
  for (const list of lists) list._values.set(stream, value)
  // A mirror looks again only after a write.
  turn._writes++
  return () => lists.forEach(list => list._values.delete(stream))
}

export function readWith(drafts: Drafts | undefined, stateful: Hub): unknown {
  if (drafts?._values.size) return drafts._read(stateful)
  try {
    return stateful._read()
  } catch (error) {
    if (recent?._values.size) return recent._read(stateful)
    throw error
  }
}
