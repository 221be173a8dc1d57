import { NOTHING } from '../../../kernel/delivery/shapes'
import type { GraphNode } from '../graph'
import type { TraceEvent } from '../trace'

/** How many events are kept for an emitter with a name, and for one without. */
const [NAMED, UNNAMED] = [100, 2]

export interface Marble {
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
  /** The time of the latest event. */
  end = 0

  of(id: number): readonly Marble[] {
    return this.marbles.get(id) ?? []
  }

  /** `node` is the emitter as it was at some time before its first event here. */
  add(node: Known, event: TraceEvent, origin: TraceEvent | undefined): void {
    const marbles = this.marbles.get(node.id) ?? []
    const last = marbles.at(-1)
    const before = !last ? valueOf(node) : last.event.type === 'value' ? last.event.value : last.before
    this.marbles.set(node.id, marbles)
    if (marbles.push({ event, before, origin }) > (node.name === undefined ? UNNAMED : NAMED)) marbles.shift()
    this.end = event.time
  }

  keepOnly(nodes: ReadonlyMap<number, GraphNode>): void {
    for (const id of this.marbles.keys()) if (!nodes.has(id)) this.marbles.delete(id)
  }
}
