// Reads emitters and what runs for them. Nothing here starts, computes or changes anything.
import { HandlerSource } from '../../emitter/eventHandler'
import { ProducerSource } from '../../emitter/sources/create'
import { StoreValue } from '../../interop/fromStore'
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
import { QueryEntry } from '../../query/cache/queryEntry'
import { Focus } from '../../state/derived/focus'
import { Cache, Formula } from '../../state/derived/formula'
import { Index, Row } from '../../state/derived/rows'
import { Revision, View } from '../../state/derived/revision'
import { Held } from '../../state/hold'
import { InputEntry, InputResource } from '../../state/resource/inputResource'
import { Gate } from '../../system/gate'

function kindOfDerived(formula: Formula): string {
  if (formula instanceof InputResource) return 'resource'
  if (formula instanceof View) return formula._kind
  if (formula instanceof StoreValue) return 'fromStore'
  if (formula instanceof Focus) return 'focus'
  if (formula instanceof Row) return 'row'
  return formula._reads?._source instanceof Index ? 'keyed' : 'derive'
}

export function kindOf(emitter: Source): string {
  if (emitter instanceof PipedSource) return emitter._operator._kind ?? (emitter._operator.name || 'operator')
  if (emitter instanceof SharedSource) return emitter._kind
  if (emitter instanceof StreamHub) return emitter._remembers ? 'statefulStream' : 'stream'
  if (emitter instanceof Formula) return kindOfDerived(emitter)
  if (emitter instanceof QueryEntry) return 'query'
  if (emitter instanceof HandlerSource) return 'eventHandler'
  return emitter instanceof Held ? 'hold' : emitter instanceof Hub ? 'part' : 'source'
}

/** The kind, and for a step that follows another of its kind in one pipe its number too, as in `filter 2`. */
export function numberedKindOf(emitter: Source): string {
  const kind = kindOf(emitter)
  let count = 0
  for (let step: Source | undefined = emitter; step instanceof PipedSource; step = step._upstream)
    if (kindOf(step) === kind) count++
  return count > 1 ? `${kind} ${count}` : kind
}

/** The hub that an emitter's subscribers share, if it has one now. */
export const hubOf = (emitter: Source): Hub | undefined =>
  emitter instanceof Hub ? emitter : emitter instanceof SharedSource ? emitter._current : undefined

/** Whether a hub is machinery that users never hold. It is no node, and nothing that happens to it is told. */
export const isHidden = (hub: unknown): boolean =>
  hub instanceof InputEntry || hub instanceof Index || hub instanceof Revision

/** The emitter that a hub stands for. */
export function emitterOf(hub: Hub): Source {
  if (hub instanceof InputEntry) return hub._resource
  if (hub instanceof Index) return hub._list
  return hub instanceof SharedRun ? hub._emitter : hub
}

/** The emitters that it was made of. */
export function sourcesOf(emitter: Source): Source[] {
  if (emitter instanceof ProducerSource || emitter instanceof View) return []
  if (emitter instanceof SharedSource) return emitter._sources
  if (emitter instanceof InputResource) return [emitter._input]
  const sources: unknown[] = [(emitter as Held)._upstream]
  if (emitter instanceof PipedSource) sources.push(...(emitter._operator._others ?? []))
  for (let read = (emitter as Formula)._reads; read; read = read._next) sources.push(emitterOf(read._source))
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
  // A list of calls, or a count, is no user's function.
  if (emitter instanceof View && emitter._cache !== Cache.Current) return emitter._now()
  if (emitter instanceof Formula) {
    const isKnown =
      emitter._cache === Cache.Current ||
      (emitter._cache > Cache.Filling && emitter._checkedAt === turn._writes)
    return isKnown ? emitter._outcome : emitter._value
  }
  const hub = hubOf(emitter)
  return hub?._remembers && hub._version > 0 ? hub._value : NOTHING
}
