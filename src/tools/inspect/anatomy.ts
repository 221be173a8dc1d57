// Reads emitters and what runs for them. Nothing here starts, computes or changes anything.
import { HandlerSource } from '../../emitter/eventHandler'
import { ProducerSource } from '../../emitter/sources/create'
import { Hub } from '../../kernel/delivery/hub'
import {
  type Edge,
  type GraphNode,
  NOTHING,
  Sink,
  type Source,
  type Upstream,
} from '../../kernel/delivery/shapes'
import { StreamHub } from '../../kernel/delivery/streamHub'
import { turn } from '../../kernel/delivery/turn'
import { Input } from '../../kernel/joins/input'
import { SharedRun, SharedSource } from '../../kernel/runs/sharedRun'
import { PipedSource } from '../../pipe/piped'
import { Focus } from '../../state/derived/focus'
import { Cache, Formula } from '../../state/derived/formula'
import { Held } from '../../state/hold'
import { Gate } from '../../system/gate'

export function kindOf(emitter: Source): string {
  if (emitter instanceof PipedSource) return emitter._operator._kind ?? (emitter._operator.name || 'operator')
  if (emitter instanceof SharedSource) return emitter._kind
  if (emitter instanceof StreamHub) return emitter._remembers ? 'statefulStream' : 'stream'
  if (emitter instanceof Formula) return emitter instanceof Focus ? 'focus' : 'derive'
  if (emitter instanceof HandlerSource) return 'eventHandler'
  return emitter instanceof Held ? 'hold' : emitter instanceof Hub ? 'part' : 'source'
}

/** The hub that an emitter's subscribers share, if it has one now. */
export const hubOf = (emitter: Source): Hub | undefined =>
  emitter instanceof Hub ? emitter : emitter instanceof SharedSource ? emitter._current : undefined

export const emitterOf = (hub: Hub): Source => (hub instanceof SharedRun ? hub._emitter : hub)

/** The emitters that it was made of. */
export function sourcesOf(emitter: Source): Source[] {
  if (emitter instanceof ProducerSource) return []
  if (emitter instanceof SharedSource) return emitter._sources
  const sources: unknown[] = [(emitter as Held)._upstream]
  if (emitter instanceof PipedSource) sources.push(...(emitter._operator._others ?? []))
  for (let read = (emitter as Formula)._reads; read; read = read._next) sources.push(read._source)
  return sources.filter(Boolean) as Source[]
}

export function* inputsOf(node: GraphNode | undefined): Generator<Edge> {
  for (let input = node?._firstInput; input; input = input._nextInput) yield input
}

/** The emitter that a step, a scope or a run works for. */
export function servedBy(part: Sink | Upstream | undefined): Source | undefined {
  if (!(part instanceof Sink)) return (part as { _emitter?: Source } | undefined)?._emitter
  return part._key instanceof PipedSource && !(part instanceof Input) ? part._key : undefined
}

/** The emitter that a sink listens to, past any gate. A source with no input leaves no trace of itself. */
export function emitterAbove(sink: Sink): Source | undefined {
  let above = sink._source
  while (above instanceof Sink && !servedBy(above)) above = above._source
  if (above instanceof Gate) return above._source
  return above instanceof Hub ? emitterOf(above) : servedBy(above)
}

/** Its current value or `Thrown`, if that is known without computing, and otherwise `NOTHING`. */
export function knownOutcome(emitter: Source): unknown {
  if (emitter instanceof Formula) {
    const isKnown =
      emitter._cache === Cache.Current ||
      (emitter._cache > Cache.Filling && emitter._checkedAt === turn._writes)
    return isKnown ? emitter._outcome : emitter._value
  }
  const hub = hubOf(emitter)
  return hub?._remembers && hub._version > 0 ? hub._value : NOTHING
}
