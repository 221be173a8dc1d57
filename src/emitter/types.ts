// These keys exist in the types alone. They make emitters opaque and give them their variance.
declare const emits: unique symbol
/** Its name is what the compiler says is missing from a read-only emitter. */
declare const aWriteSide_this_is_read_only_so_publish_to_the_stream_that_it_comes_from: unique symbol
/** Its name is what the compiler says is missing from a stateless emitter. */
declare const aValue_wrap_it_in_hold_or_read_it_with_useLatest: unique symbol
declare const handles: unique symbol

/**
 * The read side: any number of values, then at most one end, which is a completion or an error.
 *
 * @example
 * const clicks: Emitter<number> = stream<number>()
 */
export interface Emitter<out T> {
  /** @hidden */
  readonly [emits]: T
}

/**
 * The write side of a stream.
 *
 * @example
 * const save = (drafts: Publisher<string>) => publish(drafts, 'hello')
 */
export interface Publisher<in T> {
  /** @hidden */
  readonly [aWriteSide_this_is_read_only_so_publish_to_the_stream_that_it_comes_from]: (value: T) => void
}

/**
 * Both sides at once.
 *
 * @example
 * const names: Stream<string> = stream()
 */
export interface Stream<in out T> extends Emitter<T>, Publisher<T> {}

/**
 * An emitter with a current value, which `getValue` reads and each new subscriber receives.
 *
 * @example
 * const double: Stateful<number> = derive([statefulStream(1)], n => n * 2)
 */
export interface Stateful<out T> extends Emitter<T> {
  /** @hidden */
  readonly [aValue_wrap_it_in_hold_or_read_it_with_useLatest]: T
}

/**
 * A stream with a current value.
 *
 * @example
 * const count: StatefulStream<number> = statefulStream(0)
 */
export interface StatefulStream<in out T> extends Stream<T>, Stateful<T> {}

/**
 * An emitter with one subscriber at a time.
 *
 * @example
 * const onChange: EventHandler<string> = eventHandler(stream<string>())
 */
export interface EventHandler<out T> extends Emitter<T> {
  /** @hidden */
  readonly [handles]: true
}

/**
 * The receiving end of a subscription. Its functions are called as methods.
 *
 * @example
 * const observer: Observer<number> = { next: console.log, error: console.error }
 */
export interface Observer<in T> {
  next?: ((value: T) => void) | undefined
  error?: ((error: unknown) => void) | undefined
  complete?: (() => void) | undefined
}

/**
 * Tells whether two values count as the same.
 *
 * @example
 * const sameId: Comparator<{ id: number }> = (previous, next) => previous.id === next.id
 */
export type Comparator<in T> = (previous: T, next: T) => boolean

/** `Disposable` where the user's `lib` declares `Symbol.dispose`, and nothing where it does not. */
type DisposableWhereKnown = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : unknown

/**
 * Ends a subscription. It may be called again, and works with `using`.
 *
 * @example
 * const stop: Unsubscribe = subscribe(stream<number>(), console.log)
 * stop()
 */
export type Unsubscribe = (() => void) & DisposableWhereKnown

/** The host's own `Name` where the user's types declare it, so that ours compile without them too. */
export type HostType<Name extends string, Otherwise> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : Otherwise

/** The host's `AbortSignal`. */
export type Signal = HostType<'AbortSignal', { readonly aborted: boolean }>

/** The type of an emitter's values. */
export type ValueOf<E> = E extends Emitter<infer T> ? T : never

/** The value types of a tuple or record of emitters. */
export type ValuesOf<Emitters> = { -readonly [Key in keyof Emitters]: ValueOf<Emitters[Key]> }

/** Keeps an emitter from passing for options that are all optional. */
export interface NoEmitter {
  /** @hidden */
  readonly [emits]?: never
}
