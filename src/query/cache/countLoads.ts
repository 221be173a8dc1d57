import { expose } from '../../emitter/expose'
import type { Stateful } from '../../emitter/types'
import { inTurn } from '../../kernel/delivery/turn'
import { Revision, viewOf } from '../../state/derived/revision'
import { rendering } from '../../state/resource/rendering'
import type { QueryCache } from './cache'
import type { QueryEntry } from './queryEntry'
import { cachesOf } from './targets'
import type { Queries } from './types'

class LoadCount {
  readonly _waiting: Set<QueryEntry>
  readonly _revision = new Revision()

  constructor(cache: QueryCache) {
    const waiting = (this._waiting = new Set(
      [...cache._entries.values()].filter(each => each._awaitsAnswer()),
    ))
    const tell = () => inTurn(() => this._revision._advance())
    if (waiting.size) tell()
    cache._listeners.add(entry => {
      if (entry._awaitsAnswer() === waiting.has(entry)) return
      if (!waiting.delete(entry)) waiting.add(entry)
      if (rendering._putOff) rendering._putOff(tell)
      else tell()
    })
  }
}

/** One for each query, however often `countLoads` is called. */
const counts = /* @__PURE__ */ new WeakMap<QueryCache, LoadCount>()

function countOf(cache: QueryCache): LoadCount {
  if (!counts.has(cache)) counts.set(cache, new LoadCount(cache))
  return counts.get(cache)!
}

/**
 * Counts the entries of some queries that are waiting for an answer, as for a spinner. It starts no load.
 *
 * @example
 * const user = query(async (id: number) => `user ${id}`)
 * subscribe(countLoads({ user }), console.log) // logs 0
 * await preload(user(1)) // logs 1, 0
 */
export function countLoads(queries: Queries): Stateful<number> {
  const all = [...new Set(cachesOf('countLoads', queries).map(([, cache]) => countOf(cache)))]
  const total = () => all.reduce((sum, each) => sum + each._waiting.size, 0)
  return expose(
    viewOf(
      'countLoads',
      all.map(each => each._revision),
      total,
      0,
    ),
  )
}
