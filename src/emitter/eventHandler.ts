import { toSource } from '../kernel/delivery/checks'
import { Sink, Source, Step } from '../kernel/delivery/shapes'
import { close } from '../kernel/delivery/sink'
import { inTurn } from '../kernel/delivery/turn'
import { expose } from './expose'
import { closerOf, type Gatekeeper, open, type Subscriber, toSink } from './subscribe'
import type { Emitter, EventHandler, Signal, Unsubscribe } from './types'

/** Closes the subscription that a sink is the main source of, as far down as that holds. */
export function drop(sink: Sink): void {
  for (let below; (below = sink._downstream); sink = below) {
    const source = below._source as { _mainInput?: Sink } | undefined
    if (source !== sink && source?._mainInput !== sink) break
  }
  close(sink)
}

export class HandlerSource extends Source implements Gatekeeper {
  _sink: Sink | undefined = undefined
  _subscriber: Subscriber<never> | undefined = undefined

  constructor(readonly _upstream: Source) {
    super()
  }

  _clear(): void {
    const sink = this._sink
    this._sink = this._subscriber = undefined
    if (sink) inTurn(drop, sink)
  }

  _attach(sink: Sink, subscriber?: Subscriber<never>): void {
    const previous = this._sink
    this._sink = sink
    this._subscriber = subscriber
    // Attached first, so that a join or a shared source in between keeps running.
    this._upstream._attach(sink)
    if (previous) drop(previous)
  }

  _subscribe(subscriber: Subscriber<never> | undefined, signal?: Signal): Unsubscribe {
    if (!subscriber) {
      this._clear()
      return closerOf(new Sink(Step.Closed))
    }
    if (subscriber === this._subscriber && this._sink!._step) return closerOf(this._sink!)
    return open({ _attach: sink => this._attach(sink, subscriber) }, toSink(subscriber), signal)
  }
}

/**
 * Wraps an emitter so that it has one subscriber at a time, like an `onChange` prop. A new one replaces
 * the old, the same one again changes nothing, and `undefined` clears it. This is urx's way: prefer
 * `subscribe`, or `useEmitter` in a component.
 *
 * @example
 * const changes = stream<string>()
 * const onChange = eventHandler(changes)
 * subscribe(onChange, () => console.log('old'))
 * subscribe(onChange, () => console.log('new'))
 * publish(changes, 'x') // logs new
 */
export function eventHandler<T>(emitter: Emitter<T>): EventHandler<T> {
  return expose(new HandlerSource(toSource('eventHandler', emitter)))
}
