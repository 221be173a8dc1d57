import { NOTHING } from '../../../kernel/delivery/shapes'
import type { Changes } from '../calls'
import type { GraphNode } from '../graph'
import type { TraceEvent } from '../trace'

/** How many events are kept for an emitter with a name, and for one without. */
const [NAMED, UNNAMED] = [100, 2]

/** An event, with the optimistic changes that its entry showed then. */
export interface Marble extends Changes {
  readonly event: TraceEvent
  /** The emitter's value before the event, or `NOTHING`. */
  readonly before: unknown
  /** The first event of the publish that caused it, if that was seen. */
  readonly origin: TraceEvent | undefined
}

type Known = Pick<GraphNode, 'id' | 'name' | 'value'>

export const valueOf = (held: Known | TraceEvent): unknown => ('value' in held ? held.value : NOTHING)

/** The last events of each emitter, oldest first. */
export class History {
  private readonly marbles = new Map<number, Marble[]>()
  /** The last value of each emitter that came during a pause, until its next event. */
  private readonly skipped = new Map<number, unknown>()
  /** The time of the latest event. */
  end = 0

  of(id: number): readonly Marble[] {
    return this.marbles.get(id) ?? []
  }

  /** `node` is the emitter as it was at some time before its first event here. */
  add(node: Known, event: TraceEvent, origin: TraceEvent | undefined, changes: Changes): void {
    const marbles = this.marbles.get(node.id) ?? []
    const last = marbles.at(-1)
    const known = !last ? valueOf(node) : last.event.type === 'value' ? last.event.value : last.before
    const before = this.skipped.has(node.id) ? this.skipped.get(node.id) : known
    this.skipped.delete(node.id)
    this.marbles.set(node.id, marbles)
    if (marbles.push({ event, before, origin, ...changes }) > (node.name === undefined ? UNNAMED : NAMED))
      marbles.shift()
    this.end = event.time
  }

  /** Notes a value that gets no marble, so that the next event is not credited with its changes. */
  skip(id: number, value: unknown): void {
    this.skipped.set(id, value)
  }

  keepOnly(nodes: ReadonlyMap<number, GraphNode>): void {
    for (const byId of [this.marbles, this.skipped])
      for (const id of byId.keys()) if (!nodes.has(id)) byId.delete(id)
  }
}
