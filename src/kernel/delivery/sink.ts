// The protocol. A subscription is a chain of sinks: `send` and `end` travel down it, `close` up it.
// None of the three throws for a user's callback, and all must be called inside a turn.
import { type Ending, Sink, Step } from './shapes'
import { report, turn } from './turn'

export const COMPLETED: Ending = { _failed: false }

export const failure = (error: unknown): Ending => ({ _failed: true, _error: error })

/** Plain steps run in this one loop, which costs a single call each: the user's own. */
export let send = (sink: Sink, value: unknown): void => {
  try {
    for (; ; sink = sink._downstream!) {
      const step = sink._step
      const callback = sink._callback!
      if (step === Step.Call) return callback(value) as void
      if (step >= Step.Feed) return sink._node!._receive!(value, sink)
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

/**
 * Like `raise`, for an error that has just been caught. If the stack is nearly full this throws again, so that a
 * caller with more room handles the error.
 */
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
