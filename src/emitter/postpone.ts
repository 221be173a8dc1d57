import type { Hub } from './hub'
import type { GraphNode, Sink } from './sink'

/** Takes over the things by which building a graph can affect the world outside it. */
export interface Postponer {
  /** Gets the start of each producer. */
  _start: (start: () => void) => void
  /** Each operator that wants a timer, with what sets it. */
  _timers: [GraphNode, () => void][]
  /** Says whether it has taken over attaching a connection. */
  _connection(target: Hub, sink: Sink, attach: () => void): boolean
}

/** Set only while a graph is built that may never be used. */
export let postponer: Postponer | undefined

export function postponing<T>(next: Postponer, build: () => T): T {
  const outer = postponer
  postponer = next
  try {
    return build()
  } finally {
    postponer = outer
  }
}
