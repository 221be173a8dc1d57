// What the kernel asks of whoever owns a graph. system/ownedGraph.ts has the answers.
import type { Sink } from '../delivery/sink'
import type { Source } from '../delivery/source'
import { turn } from '../delivery/turn'

/** Each sink and node has the owner of the subscription that started it, however much later that was. */
export interface Owner {
  /** While set, nothing outside the graph may refer to it or run for it. */
  readonly _isPaused: boolean
  /** Says whether it has taken over attaching one of its sinks to a hub or a shared emitter. */
  _gates(source: Source, sink: Sink): boolean
  /** Runs an action, which sets a timer or takes an answer, as soon as it is not paused. */
  _whenLive(action: () => void): void
}

export interface Builder {
  _adopt(made: Source | Sink): void
  /** May take over a connection, and then returns the sink that stands for it. */
  _connects(target: Source, source: Source, makeInput: (hold: Hold) => Sink): Sink | undefined
}

/** Makes a write now, or keeps it for later. */
export type Hold = (write: () => void) => void

export function building<T>(builder: Builder | undefined, build: () => T): T {
  const outer = turn._builder
  turn._builder = builder
  try {
    return build()
  } finally {
    turn._builder = outer
  }
}

export const whenLive = (owner: Owner | undefined, action: () => void): void =>
  owner ? owner._whenLive(action) : action()
