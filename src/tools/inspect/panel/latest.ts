import type { Source } from '../../../kernel/delivery/shapes'
import { idOf } from '../graph'
import { type Cause, currentTurn } from '../happenings'
import { summaryOf, type TraceEvent } from '../trace'

/** What the latest publish did at each node, by id. */
export type Path = Map<number, 'lit' | 'stopped'>

/** The headline names so many publishes, and so many stops. */
const FEW = 3

const listed = (texts: string[], count: number, separator: string) =>
  [...texts, ...(count > texts.length ? [`and ${count - texts.length} more`] : [])].join(separator)

/** The latest publish or batch, with what its subscribers published, and what timers and loads added later. */
export class Latest {
  path: Path = new Map()
  private turn: unknown
  private causes = new Set<Cause>()
  private origins: string[] = []
  private stops = new Map<number, TraceEvent>()

  add(emitter: Source, event: TraceEvent, cause: Cause): void {
    const [id, turn] = [idOf(emitter), currentTurn()]
    if (turn !== this.turn && !this.causes.has(cause)) this.clear()
    this.turn = turn
    if (!this.causes.has(cause) && this.causes.add(cause).size <= FEW) {
      const isOrigin = cause.emitter.deref() === emitter && event.type !== 'stop'
      this.origins.push(isOrigin ? summaryOf(event) : `from ${event.cause.name}`)
    }
    if (event.type === 'stop') this.stops.set(id, event)
    // An operator that held the value has now sent it.
    else this.stops.delete(id)
    if (event.type !== 'stop') this.path.set(id, 'lit')
    else if (!this.path.has(id)) this.path.set(id, 'stopped')
  }

  get headline(): string {
    if (!this.causes.size) return 'Nothing has been published yet.'
    const stops = listed([...this.stops.values()].slice(0, FEW).map(summaryOf), this.stops.size, ' · ')
    return `Latest: ${listed(this.origins, this.causes.size, ', ')}${stops && ` · ${stops}`}`
  }

  private clear(): void {
    this.path = new Map()
    this.causes = new Set()
    this.origins = []
    this.stops = new Map()
  }
}
