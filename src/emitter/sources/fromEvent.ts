import { reject } from '../../kernel/delivery/checks'
import { refuse } from '../extras'
import type { Emitter, HostType, Signal } from '../types'
import { producing } from './create'

interface ListenerOptions {
  capture?: boolean
  once?: boolean
  passive?: boolean
  signal?: Signal
}

interface DomTarget {
  addEventListener(
    name: string,
    listener: (event: unknown) => void,
    options?: ListenerOptions | boolean,
  ): void
  removeEventListener(name: string, listener: (event: unknown) => void, options: { capture: boolean }): void
}

interface NodeEmitter {
  addListener(name: string | symbol, listener: (...values: unknown[]) => void): unknown
  removeListener(name: string | symbol, listener: (...values: unknown[]) => void): unknown
}

/** As in React Native, where only the subscription can remove a listener. */
interface SubscribingEmitter {
  addListener(name: never, listener: (...values: unknown[]) => void): { remove(): void }
}

// Empty where the user's types have no DOM, so that ours compile without it too.
declare global {
  /* eslint-disable @typescript-eslint/no-empty-object-type */
  interface WindowEventMap {}
  interface DocumentEventMap {}
  interface HTMLElementEventMap {}
  /* eslint-enable @typescript-eslint/no-empty-object-type */
}

/** These maps have events with no `on<name>` property, such as `focusin`. */
type EventMapOf<Target> = Target extends { readonly window: unknown }
  ? WindowEventMap
  : Target extends { readonly documentElement: unknown }
    ? DocumentEventMap
    : Target extends { readonly tagName: string }
      ? HTMLElementEventMap
      : unknown

type EventOf<Target, Name extends string> = Name extends keyof EventMapOf<Target>
  ? EventMapOf<Target>[Name]
  : HandledEvent<Target, Name>

/** The event type of the target's `on<name>` property. */
type HandledEvent<Target, Name extends string> = `on${Name}` extends keyof Target
  ? NonNullable<Target[`on${Name}`]> extends (event: infer Fired, ...rest: never[]) => unknown
    ? Exclude<Fired, string>
    : HostType<'Event', unknown>
  : HostType<'Event', unknown>

/**
 * Sends the events of a DOM `EventTarget`, typed by their name. The options go to
 * `addEventListener`. All subscribers share one listener. When `once` or `signal` removes it, the
 * emitter falls silent and does not complete.
 *
 * @example
 * const target = new EventTarget()
 * subscribe(fromEvent(target, 'ping'), event => console.log(event.type))
 * target.dispatchEvent(new Event('ping')) // logs ping
 */
export function fromEvent<Target extends DomTarget, Name extends string>(
  target: Target,
  name: Name,
  options?: ListenerOptions | boolean,
): Emitter<EventOf<Target, Name>>
/** Name the type of a custom event yourself. */
export function fromEvent<Fired>(
  target: DomTarget,
  name: string,
  options?: ListenerOptions | boolean,
): Emitter<Fired>
/**
 * From a Node `EventEmitter`, or one whose `addListener` returns a subscription, several arguments arrive as
 * one array.
 */
export function fromEvent<T = unknown>(
  emitter: NodeEmitter | SubscribingEmitter,
  name: string | symbol,
): Emitter<T>
export function fromEvent(
  target: unknown,
  name: string | symbol,
  options?: ListenerOptions | boolean,
): Emitter<unknown> {
  const dom = target as DomTarget
  const node = target as Pick<NodeEmitter, 'addListener'> &
    Partial<Record<'removeListener' | 'off', NodeEmitter['removeListener']>>
  const isDom = typeof dom?.addEventListener === 'function'
  if (typeof (isDom ? dom.removeEventListener : node?.addListener) !== 'function') {
    reject('fromEvent', 'an EventTarget or an EventEmitter', target)
  }
  if (typeof name !== 'string' && typeof name !== 'symbol') reject('fromEvent', 'an event name', name)
  if (typeof (arguments[3] ?? options) === 'function')
    refuse('fromEvent', 'function', 'Put it in a map that follows')
  return producing('fromEvent', ({ next }) => {
    if (isDom) {
      // Always as an object: Node's EventTarget ignores a bare `true` when it removes.
      const capture = !!(typeof options === 'object' ? options?.capture : options)
      dom.addEventListener(name as string, next, options)
      return () => dom.removeEventListener(name as string, next, { capture })
    }
    const listener = (...values: unknown[]) => next(values.length > 1 ? values : values[0])
    const added = node.addListener(name, listener) as { remove?(): void } | undefined
    const remove = node.removeListener ?? node.off
    if (remove) return () => remove.call(node, name, listener)
    if (typeof added?.remove === 'function' && added !== target) return () => added.remove!()
    reject('fromEvent', 'removeListener, or a subscription from addListener', added)
  })
}
