import { checkFunction, reject, toSource } from '../kernel/delivery/checks'
import { type Callback, type EndHandler, Sink, type Source, Step } from '../kernel/delivery/shapes'
import { close, raise } from '../kernel/delivery/sink'
import { inEvent, inTurn, turn } from '../kernel/delivery/turn'
import { type Attachable, wire } from '../kernel/delivery/wiring'
import type { Emitter, EventHandler, Observer, Signal, Unsubscribe } from './types'

/** A function for the values, or an observer for values and ends. */
export type Subscriber<T> = ((value: T) => void) | Observer<T>

/**
 * The options of `subscribe` and `connect`.
 *
 * @example
 * const options: SubscribeOptions = { signal: new AbortController().signal }
 */
export interface SubscribeOptions {
  /** Ends the subscription when it aborts. */
  signal?: Signal | undefined
}

/** An emitter that decides for itself what subscribing to it means. */
export interface Gatekeeper {
  _subscribe?(subscriber: Subscriber<never> | undefined, signal?: Signal): Unsubscribe
}

/** Checks a user's observer, and makes its end handler. Errors that it does not take go to `downstream`. */
export function endHandlerOf(observer: Observer<never>, downstream?: Sink): EndHandler {
  if (Object(observer) !== observer) reject('subscribe', 'a function or an observer', observer)
  for (const handler of [observer.next, observer.error, observer.complete])
    if (handler) checkFunction('subscribe', handler)
  const onEnd: EndHandler = ending => {
    if (!ending._failed) observer.complete?.()
    else if (observer.error) observer.error(ending._error)
    else raise(downstream, ending._error)
  }
  onEnd._ignoresErrors = !observer.error
  return onEnd
}

export const toSink = (subscriber: Subscriber<never>): Sink =>
  typeof subscriber === 'function'
    ? new Sink(Step.Call, subscriber as Callback)
    : new Sink(Step.Call, value => subscriber.next?.(value as never), undefined, endHandlerOf(subscriber))

/** A function of its own, so that the closure holds the sink and nothing else. */
export function closerOf(sink: Sink): Unsubscribe {
  const unsubscribe = (() => inTurn(close, sink)) as Unsubscribe
  if (Symbol.dispose) unsubscribe[Symbol.dispose] = unsubscribe
  return unsubscribe
}

export function closeOnAbort(sink: Sink, signal: Signal): void {
  const onAbort = closerOf(sink)
  const onClose = sink._onClose
  signal.addEventListener('abort', onAbort)
  sink._onClose = () => {
    signal.removeEventListener('abort', onAbort)
    onClose?.(sink)
  }
}

/** Makes a subscription out of a source and the last sink of the chain. */
export function open(source: Attachable, sink: Sink, signal?: Signal): Unsubscribe {
  const unsubscribe = closerOf(sink)
  if (signal?.aborted) return unsubscribe
  if (signal) closeOnAbort(sink, signal)
  turn._builder?._adopt(sink)
  try {
    inEvent(wire, source, sink)
  } catch (error) {
    // The caller never gets `unsubscribe`. Closing may throw too, so both errors share a turn.
    inTurn(() => {
      close(sink)
      throw error
    })
  }
  return unsubscribe
}

/**
 * Calls a function or an observer with an emitter's values, until the emitter ends, the returned
 * function is called or `signal` aborts. If it throws, it leaves no subscription.
 *
 * @example
 * const names = stream<string>()
 * const stop = subscribe(names, console.log)
 * publish(names, 'first') // logs first
 * stop()
 * publish(names, 'second')
 */
export function subscribe<T>(
  emitter: Emitter<T>,
  subscriber: Subscriber<T>,
  options?: SubscribeOptions,
): Unsubscribe
/** On an event handler, `undefined` clears the subscriber. */
export function subscribe<T>(
  handler: EventHandler<T>,
  subscriber: Subscriber<T> | undefined,
  options?: SubscribeOptions,
): Unsubscribe
export function subscribe(
  emitter: unknown,
  subscriber: Subscriber<never> | undefined,
  options?: SubscribeOptions,
): Unsubscribe {
  const source: Source & Gatekeeper = toSource('subscribe', emitter)
  const signal = options?.signal
  return source._subscribe?.(subscriber, signal) ?? open(source, toSink(subscriber!), signal)
}
