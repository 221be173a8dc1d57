import type { Hub } from '../../kernel/delivery/hub'
import { type EndHandler, Sink, type Source, Step } from '../../kernel/delivery/shapes'
import { close } from '../../kernel/delivery/sink'
import { inTurn } from '../../kernel/delivery/turn'
import { wire } from '../../kernel/delivery/wiring'
import type { Formula } from '../../state/derived/formula'

/** An error that a hook has yet to throw to a boundary. */
export type Failure = { error: unknown } | undefined

type OnValue = (value: unknown) => void

export interface ErrorTaker {
  _onError(error: unknown, isFinal: boolean): void
}

const onEnd: EndHandler = /* @__PURE__ */ Object.assign<EndHandler, Pick<EndHandler, '_onThrow'>>(
  (ending, sink) => ending._failed && (sink._key as ErrorTaker)._onError(ending._error, true),
  { _onThrow: (error, sink) => (sink._key as ErrorTaker)._onError(error, false) },
)

/** The sink of a hook. It outlives a throw in a derived value, whose next value then follows as usual. */
export function hookSink(onValue: OnValue, errors: ErrorTaker): Sink {
  const sink = new Sink(Step.Call, onValue, undefined, onEnd)
  sink._key = errors
  return sink
}

/** Subscribes with no owner, and returns what ends that. */
export function attach(source: Source, sink: Sink): () => void {
  try {
    inTurn(wire, source, sink)
  } catch (error) {
    inTurn(close, sink)
    throw error
  }
  return () => inTurn(close, sink)
}

/** Subscribes for a framework that reads the value for itself. */
export function listen(hub: Hub, onValue: OnValue, errors: ErrorTaker): () => void {
  const sink = hookSink(onValue, errors)
  // Skip the replay. A derived value is the exception, as it starts by sending its value.
  if ((hub as Formula)._project === undefined) sink._seen = hub._version
  return attach(hub, sink)
}
