// What the functions for Vue and Svelte keep of the emitter that they follow. A framework gives each follower
// a `notify`, which makes it read again.
import type { Hub } from '../../kernel/delivery/hub'
import type { Source } from '../../kernel/delivery/shapes'
import { attach, type ErrorTaker, type Failure, hookSink, listen } from './hookSink'

/** An emitter, or a function that returns the current one. */
export type OrGetter<E> = E | (() => E)

/** Follows state, which is read from the emitter itself. */
export class StateFollower implements ErrorTaker {
  /** Only an end is kept: a derived value that throws says so when it is read. */
  _failure: Failure = undefined
  _hub: Hub | undefined = undefined

  constructor(readonly _notify: () => void) {}

  /** Returns what unsubscribes. */
  _follow(hub: Hub): () => void {
    this._hub = hub
    this._failure = undefined
    return listen(hub, this._notify, this)
  }

  _onError(error: unknown, isFinal: boolean): void {
    if (isFinal) this._failure = { error }
    this._notify()
  }

  _read(hub: Hub): unknown {
    if (this._failure && hub === this._hub) throw this._failure.error
    return hub._read()
  }
}

/** Follows any emitter, and keeps what it last sent. */
export class EventFollower implements ErrorTaker {
  _failure: Failure = undefined
  _latest: [value: unknown] | undefined = undefined

  constructor(
    readonly _notify: () => void,
    readonly _onValue?: (value: never) => void,
  ) {}

  _follow(source: Source): () => void {
    const onValue = (value: unknown) => {
      this._failure = undefined
      this._latest = [value]
      this._notify()
      this._onValue?.(value as never)
    }
    if (this._latest ?? this._failure) this._notify()
    this._failure = this._latest = undefined
    return attach(source, hookSink(onValue, this))
  }

  _onError(error: unknown): void {
    this._failure = { error }
    this._notify()
  }

  _check(): void {
    if (this._failure) throw this._failure.error
  }

  /** Until it has subscribed, as on a server, state still has its value. */
  _read(source: Source, initial: unknown): unknown {
    this._check()
    return this._latest ? this._latest[0] : source._remembers ? source._read!() : initial
  }
}
