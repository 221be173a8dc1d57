import { Hub } from '../../kernel/delivery/hub'
import { type GraphNode, Sink, type Source } from '../../kernel/delivery/shapes'
import { StreamHub } from '../../kernel/delivery/streamHub'
import { ScopeNode } from '../../pipe/scope'
import { Revision } from '../../state/derived/revision'
import { Entry } from '../../state/resource/entry'
import { emitterAbove, emitterOf, hubOf, inputsOf, isHidden, servedBy, sourcesOf } from './anatomy'

export type EdgeKind = 'input' | 'inner' | 'connect'

export interface Surveyed {
  readonly above: Map<Source, EdgeKind>
  /** Its subscriptions: the sinks of its hub, or else the steps or scopes that run for it. */
  readonly subscriptions: Set<unknown>
}

/** Finds some emitters, all that they are made of, and all that runs above and below them. */
export function survey(roots: Source[]): Map<Source, Surveyed> {
  const found = new Map<Source, Surveyed>()
  /** Emitters, nodes and sinks, in the order in which they were met. */
  const toVisit = new Set<unknown>(roots)
  const entryOf = (emitter: Source) => {
    if (!found.has(emitter)) found.set(emitter, { above: new Map(), subscriptions: new Set() })
    toVisit.add(emitter)
    return found.get(emitter)!
  }
  const link = (from: Source | undefined, to: Source, kind: EdgeKind) => {
    if (!from) return
    entryOf(from)
    if (!entryOf(to).above.has(from)) entryOf(to).above.set(from, kind)
  }
  const linkSources = (emitter: Source) =>
    sourcesOf(emitter).forEach(source => link(source, emitter, 'input'))

  const visitSink = (sink: Sink) => {
    const pipe = servedBy(sink)
    if (pipe) entryOf(pipe).subscriptions.add(sink)
    toVisit.add(sink._source).add(sink._downstream).add(sink._node)
  }
  const visitHub = (hub: Hub) => {
    const { subscriptions } = entryOf(emitterOf(hub))
    for (let sink = hub._first; sink; sink = sink._next) {
      if (!isHidden(hub)) subscriptions.add(sink)
      toVisit.add(sink)
    }
    if (hub instanceof StreamHub) for (const input of inputsOf(hub)) link(emitterAbove(input), hub, 'connect')
    if (hub instanceof Entry)
      for (const load of inputsOf(hub)) link(emitterAbove(load), emitterOf(hub), 'inner')
  }
  const visitScope = (scope: ScopeNode) => {
    entryOf(scope._emitter).subscriptions.add(scope)
    linkSources(scope._emitter)
    for (const input of inputsOf(scope)) link(input._key as Source, scope._emitter, 'inner')
    toVisit.add(scope._output)
  }

  roots.forEach(entryOf)
  for (const each of toVisit) {
    if (each instanceof Sink) visitSink(each)
    if (each instanceof Revision) continue
    if (each instanceof Hub) visitHub(each)
    if (each instanceof ScopeNode) visitScope(each)
    for (const input of inputsOf(each as GraphNode | undefined)) toVisit.add(input)
    if (found.has(each as Source)) {
      linkSources(each as Source)
      toVisit.add(hubOf(each as Source))
    }
  }
  return found
}
