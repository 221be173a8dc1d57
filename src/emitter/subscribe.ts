import { checkFunction, reject, toSource } from './checks'
import { type Callback, close, raise, Sink, Step } from './sink'
import { adopted, type Source } from './source'
import { inTurn } from './turn'
import type { Emitter, EventHandler, Observer, Signal, Unsubscribe } from './types'
import { type Attachable, wire } from './wiring'

/** A function for the values, or an observer for values and ends. */
export type Subscriber<T> = ((value: T) => void) | Observer<T>

/**
 * The options of `subscribe`.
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

const checkHandler = (handler: unknown) => handler && checkFunction('subscribe', handler)

/** Makes the sink for a user's subscriber. Errors that it does not take go to `downstream`. */
export function toSink(subscriber: Subscriber<never>, downstream?: Sink): Sink {
  if (typeof subscriber === 'function') return new Sink(Step.Call, subscriber as Callback, downstream)
  if (Object(subscriber) !== subscriber) reject('subscribe', 'a function or an observer', subscriber)
  checkHandler(subscriber.next)
  checkHandler(subscriber.error)
  checkHandler(subscriber.complete)
  return new Sink(
    Step.Call,
    value => subscriber.next?.(value as never),
    downstream,
    ending => {
      if (!ending._failed) subscriber.complete?.()
      else if (subscriber.error) subscriber.error(ending._error)
      else raise(downstream, ending._error)
    },
  )
}

/** A function of its own, so that the closure holds the sink and nothing else. */
export function closerOf(sink: Sink): Unsubscribe {
  const unsubscribe = (() => inTurn(close, sink)) as Unsubscribe
  if (Symbol.dispose) unsubscribe[Symbol.dispose] = unsubscribe
  return unsubscribe
}

/** Makes a subscription out of a source and the last sink of the chain. */
export function open(source: Attachable, sink: Sink, signal?: Signal): Unsubscribe {
  const unsubscribe = closerOf(sink)
  if (signal) {
    if (signal.aborted) return unsubscribe
    signal.addEventListener('abort', unsubscribe)
    sink._onClose = () => signal.removeEventListener('abort', unsubscribe)
  }
  adopted?.push(sink)
  try {
    inTurn(wire, source, sink)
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
