// `send` and `end` as they are while the kernel is being watched.
import { Hub } from '../../kernel/delivery/hub'
import { ColdSource, type Ending, type Sink, type Source, Step } from '../../kernel/delivery/shapes'
import { rescue, type Send } from '../../kernel/delivery/sink'
import { StreamHub } from '../../kernel/delivery/streamHub'
import { ScopeNode } from '../../pipe/scope'
import { Entry } from '../../state/resource/entry'
import { emitterOf, kindOf, servedBy } from './anatomy'
import { type Cause, ended, lastCauses, newCause, stop, tell, toldEnds, tracing } from './happenings'

/** Sources with no input leave no trace on their sinks, so those that are traced are noted here. */
const coldSources = /* @__PURE__ */ new WeakMap<Sink, Source>()
const noted = /* @__PURE__ */ new WeakSet<Source>()

/** Makes the values of a source with no input known, from its next subscriber on. */
export function noteSubscribers(source: Source): void {
  if (!(source instanceof ColdSource) || noted.has(source)) return
  const attach = source._attach
  noted.add(source)
  source._attach = sink => {
    coldSources.set(sink, source)
    attach(sink)
  }
}

/** The pipe or cold source that a sink listens to. Hubs speak for themselves. */
const unsharedAbove = (sink: Sink) =>
  sink._source instanceof Hub ? undefined : (servedBy(sink._source) ?? coldSources.get(sink))

/** What comes from a timer or promise of a scope or a load is put down to what reached that last. */
export function causeAt(sink: Sink): Cause | undefined {
  let last = sink
  while (last._downstream && !last._node) last = last._downstream
  const node = last._node
  const inherited =
    tracing.cause ??
    lastCauses.get(sink._source!) ??
    (node instanceof ScopeNode || node instanceof Entry ? lastCauses.get(node) : undefined)
  const origin = unsharedAbove(sink) ?? (node instanceof Hub ? emitterOf(node) : undefined)
  return inherited ?? (origin && newCause(origin))
}

/** `send`, a step at a time. */
export function sendStepwise(original: Send, sink: Sink, value: unknown): void {
  for (; sink._step; sink = sink._downstream!) {
    const { _step: step, _callback: callback } = sink
    const [above, node] = [unsharedAbove(sink), sink._node]
    if (above) tell(above, { type: 'value', value })
    if (sink._source instanceof ScopeNode) tracing.scopeActions++
    if (node && tracing.cause) lastCauses.set(node, tracing.cause)
    if (step === Step.Call || step >= Step.Feed) {
      const actionsBefore = tracing.scopeActions
      const isOperator = node instanceof ScopeNode && sink === node._mainInput
      tracing.isConnecting = node instanceof StreamHub
      original(sink, value)
      tracing.isConnecting = false
      if (isOperator && tracing.scopeActions === actionsBefore && !node.closed) stop(node._emitter, 'held')
      return
    }
    try {
      if (step === Step.Map) value = callback!(value)
      else if (step === Step.Scan) value = sink._result = callback!(sink._result, value)
      else if (step === Step.Filter && !callback!(value)) {
        const emitter = servedBy(sink)
        return emitter && stop(emitter, kindOf(emitter) === 'distinctUntilChanged' ? 'repeat' : 'filter')
      }
    } catch (error) {
      return rescue(sink._downstream, error)
    }
  }
}

export function tellEnd(first: Sink, ending: Ending): void {
  for (let sink: Sink | undefined = first; sink?._step; sink = sink._onEnd ? undefined : sink._downstream) {
    const above = unsharedAbove(sink)
    if (above && !(above instanceof Hub && toldEnds.has(sink._source!))) tell(above, ended(ending))
    if (above instanceof Hub) toldEnds.add(sink._source!)
  }
}
