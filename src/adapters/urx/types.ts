import type * as brooklet from '../../index'

/**
 * A function that receives values.
 *
 * @example
 * const log: Subscription<string> = console.log
 */
export type Subscription<T> = (value: T) => unknown

/**
 * A function with no arguments.
 *
 * @example
 * const greet: Proc = () => console.log('hello')
 */
export type Proc = () => unknown

/**
 * Ends a subscription. Any function fits, as in urx.
 *
 * @example
 * const stop: Unsubscribe = noop
 */
export type Unsubscribe = () => void

/**
 * A record of emitters.
 *
 * @example
 * const streams: System = { clicks: stream() }
 */
export type System = Record<string, brooklet.Emitter<unknown>>

/**
 * The spec of any system.
 *
 * @example
 * const spec: AnySystemSpec = system(() => ({ clicks: stream() }))
 */
export type AnySystemSpec = brooklet.SystemSpec

/**
 * A list of specs.
 *
 * @example
 * const none: SystemSpecs = []
 */
export type SystemSpecs = AnySystemSpec[]

/**
 * The streams of a spec.
 *
 * @example
 * const spec = system(() => ({ clicks: stream() }))
 * const streams: SR<typeof spec> = init(spec)
 */
export type SR<Spec extends AnySystemSpec> = brooklet.SystemOf<Spec>

/**
 * The streams of each spec in a list.
 *
 * @example
 * const spec = system(() => ({ clicks: stream() }))
 * const built: SpecResults<[typeof spec]> = [init(spec)]
 */
export type SpecResults<Specs extends SystemSpecs> = { [Index in keyof Specs]: SR<Specs[Index]> }

/**
 * A function that builds a system from its dependencies.
 *
 * @example
 * const build: SystemConstructor<[]> = () => ({ clicks: stream() })
 */
export type SystemConstructor<Specs extends SystemSpecs> = (dependencies: SpecResults<Specs>) => System

/**
 * A spec, by its dependencies and its constructor.
 *
 * @example
 * const spec: SystemSpec<[], () => { clicks: Stream<void> }> = system(() => ({ clicks: stream() }))
 */
export type SystemSpec<
  Specs extends SystemSpecs,
  Build extends SystemConstructor<Specs>,
> = brooklet.SystemSpec<ReturnType<Build>>
