// The protocol. A subscription is a chain of sinks: `send` and `end` travel down it, `close` up it.
// None of the three throws for a user's callback, and all must be called inside a turn.
import { report } from './turn'

/** What a sink does with a value. */
export const enum Step {
  /** Nothing. This is the only falsy step. */
  Closed,
  /** Hands it to the callback, which takes over from there. */
  Call,
  Map,
  Filter,
  Scan,
  /** Hands it to the shared run in `_state`. */
  Feed,
  /** Sends it downstream unchanged. */
  Pass,
}

/** A callback as the kernel sees it: the public signatures have already matched its types. */
export type Callback = (value: unknown, second?: unknown) => unknown

export interface Ending {
  readonly _failed: boolean
  readonly _error?: unknown
}

export const COMPLETED: Ending = { _failed: false }

export const failure = (error: unknown): Ending => ({ _failed: true, _error: error })

/** Any part of a running graph, as seen by the code that walks upstream. */
export interface GraphNode {
  _source?: GraphNode | undefined
  _inputs?: Iterable<GraphNode> | undefined
}

/** What the first sink of a chain gets its values from. */
export interface Upstream extends GraphNode {
  /** The sink has closed: let go of it, and of all that ran for it alone. */
  _release(sink: Sink): void
}

export interface Receiver {
  _receive(value: unknown, index: number): void
}

/** One class for every step, so that the engine sees one shape on the hot path. */
export class Sink {
  _source: Sink | Upstream | undefined = undefined
  /** Neighbours among the subscribers of a hub. */
  _previous: Sink | undefined = undefined
  _next: Sink | undefined = undefined
  /** The newest version of that hub which this sink has had, or has no claim to. */
  _seen = 0
  /** Its place among the inputs of a join or a scope. */
  _index = 0
  _onClose: ((sink: Sink) => void) | undefined = undefined

  constructor(
    public _step: Step,
    public _callback?: Callback,
    /** Where results, ends and the callback's errors go. A subscriber has none. */
    public _downstream?: Sink,
    /** Takes over the end. */
    public _onEnd?: (ending: Ending, sink: Sink) => void,
    /** The running result of a scan; on the last sink of a chain, the shared run that it feeds. */
    public _state?: unknown,
  ) {}
}

/** Plain steps run in this one loop, which costs a single call each: the user's own. */
export function send(sink: Sink, value: unknown): void {
  try {
    for (; ; sink = sink._downstream!) {
      const step = sink._step
      const callback = sink._callback!
      if (step === Step.Call) return callback(value) as void
      if (step === Step.Feed) return (sink._state as Receiver)._receive(value, sink._index)
      if (step === Step.Map) value = callback(value)
      else if (step === Step.Scan) value = sink._state = callback(sink._state, value)
      else if (step === Step.Filter ? !callback(value) : !step) return
    }
  } catch (error) {
    raise(sink._downstream, error)
  }
}

/** Sends a thrown error to a sink, or reports it when no open sink can take it. */
export function raise(sink: Sink | undefined, error: unknown): void {
  if (sink?._step) end(sink, failure(error))
  else report(error)
}

/** Closes first, so that a handler which subscribes again finds its source stopped. */
export function end(sink: Sink, ending: Ending): void {
  const { _onEnd: onEnd, _downstream: downstream } = sink
  if (!sink._step) return
  try {
    close(sink)
    if (onEnd) onEnd(ending, sink)
    else if (downstream) end(downstream, ending)
    else if (ending._failed) report(ending._error)
  } catch (error) {
    raise(downstream, error)
  }
}

export function close(sink: Sink): void {
  for (;;) {
    const { _source: source, _onClose: onClose } = sink
    sink._step = Step.Closed
    // An unsubscribe function that is kept must not keep the graph alive.
    sink._source = sink._callback = sink._onEnd = sink._onClose = sink._state = undefined
    onClose?.(sink)
    if (!(source instanceof Sink)) return source?._release(sink)
    sink = source
  }
}
