// The protocol. A subscription is a chain of sinks: `send` and `end` travel down it, `close` up it.
// None of the three throws for a user's callback, and all must be called inside a turn.
import type { Input } from '../joins/input'
import type { Owner } from '../runs/owner'
import { report, turn } from './turn'

/** What a sink does with a value. */
export const enum Step {
  /** Nothing. This is the only falsy step. */
  Closed,
  /** Hands it to the callback, which takes over from there. */
  Call,
  Map,
  Filter,
  Scan,
  /** Sends it downstream unchanged. */
  Pass,
  /** Hands it to the node that this sink is an input of. */
  Feed,
  /** The same, for a derived value, which takes it only as a sign to read. */
  Notify,
}

/** A callback as the kernel sees it: the public signatures have already matched its types. */
export type Callback = (value: unknown, second?: unknown) => unknown

export interface Ending {
  readonly _failed: boolean
  readonly _error?: unknown
}

export const COMPLETED: Ending = { _failed: false }

export const failure = (error: unknown): Ending => ({ _failed: true, _error: error })

/** Takes over the end of a sink, which is closed by then. */
export interface EndHandler {
  (ending: Ending, sink: Sink): void
  /** Whether it stands for an observer that takes no errors. */
  _isCareless?: boolean
  /** Set if the sink is to outlive a throw in the derived value that it watches. It gets the error. */
  _onThrow?: (error: unknown, sink: Sink) => void
}

/** What the first sink of a chain gets its values from. */
export interface Upstream {
  /** The sink has closed: let go of it, and of all that ran for it alone. */
  _release(sink: Sink): void
}

/** One class for every step, so that the engine sees few shapes on the hot path. */
export class Sink {
  /** Set from attachment until it closes. */
  _source: Sink | Upstream | undefined = undefined
  /** Neighbours among the subscribers of a hub. Valid while `_source` is one. Before the first comes the last. */
  _previous: Sink | undefined = undefined
  _next: Sink | undefined = undefined
  /**
   * On the first sink of a chain: the newest version of its source that it has had, or has no claim
   * to. A source that is no hub is at version 0, and holds this below that until it starts.
   */
  _seen = 0
  _onClose: ((sink: Sink) => void) | undefined = undefined
  /** What its maker knows it by. For a step of a pipe, that is the pipe. */
  _key: unknown = undefined
  /** Who may pause this subscription. Everything that it starts has the same owner. */
  _owner: Owner | undefined

  constructor(
    public _step: Step,
    public _callback?: Callback,
    /** Where results, ends and the callback's errors go. A subscriber has none. */
    public _downstream?: Sink,
    public _onEnd?: EndHandler,
    /** The running result. Valid for `Step.Scan`. */
    public _result?: unknown,
  ) {
    this._owner = _downstream?._owner
  }
}

/** Plain steps run in this one loop, which costs a single call each: the user's own. */
export let send = (sink: Sink, value: unknown): void => {
  try {
    for (; ; sink = sink._downstream!) {
      const step = sink._step
      const callback = sink._callback!
      if (step === Step.Call) return callback(value) as void
      if (step >= Step.Feed) return (sink as Input)._node._receive!(value, sink as Input)
      if (step === Step.Map) value = callback(value)
      else if (step === Step.Scan) value = sink._result = callback(sink._result, value)
      else if (step === Step.Filter ? !callback(value) : !step) return
    }
  } catch (error) {
    rescue(sink._downstream, error)
  }
}

/** Sends an error to a sink, or reports it when no open sink can take it. */
export function raise(sink: Sink | undefined, error: unknown): void {
  if (sink?._step) end(sink, failure(error))
  else report(error)
}

/** For what has just been caught. With the stack nearly full this throws, and leaves it to a caller with room. */
export function rescue(sink: Sink | undefined, error: unknown): void {
  if (sink) turn._events?._needStack()
  raise(sink, error)
}

/** Closes first, so that a handler which subscribes again finds its source stopped. */
export let end = (sink: Sink, ending: Ending): void => {
  try {
    for (; sink._step; sink = sink._downstream) {
      const onEnd = sink._onEnd
      close(sink)
      if (onEnd) return onEnd(ending, sink)
      if (!sink._downstream) return ending._failed ? report(ending._error) : undefined
    }
  } catch (error) {
    rescue(sink._downstream, error)
  }
}

export function close(sink: Sink): void {
  for (;;) {
    const source = sink._source
    sink._step = Step.Closed
    sink._onClose?.(sink)
    // An unsubscribe function that is kept must not keep the graph alive.
    sink._source = sink._callback = sink._onEnd = sink._onClose = sink._result = sink._owner = undefined
    if (!(source instanceof Sink)) return source?._release(sink)
    sink = source
  }
}

export type Send = typeof send
type End = typeof end

/**
 * Wraps `send` and `end` until the returned function is called, so that only a program that is being traced
 * pays for that.
 */
export function intercept(wrapSend: (send: Send) => Send, wrapEnd: (end: End) => End): () => void {
  const [originalSend, originalEnd] = [send, end]
  send = wrapSend(send)
  end = wrapEnd(end)
  return () => {
    send = originalSend
    end = originalEnd
  }
}
