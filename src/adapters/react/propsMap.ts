import type { ComponentRef, ElementType } from 'react'
import type { Emitter, Publisher, SystemOf, SystemSpec } from '../../index'

/**
 * Either side of a stream.
 *
 * @example
 * const side: Observable<number> = stream<number>()
 */
export type Observable<T> = Emitter<T> | Publisher<T>

/**
 * Says which stream of a system stands behind each prop and method of a component.
 *
 * @example
 * const counter = system(() => ({ count: statefulStream(0) }))
 * const props: SystemPropsMap<typeof counter> = { optional: { start: 'count' }, events: { onCount: 'count' } }
 */
export interface SystemPropsMap<
  Spec extends SystemSpec,
  Key = keyof SystemOf<Spec>,
  Names = Record<string, Key>,
> {
  required?: Names
  optional?: Names
  /** Methods of the component's ref, which publish their argument. */
  methods?: Names
  /** Callback props, which subscribe. */
  events?: Names
}

/** The value type of the stream that a system has under `Key`. */
export type ValueAt<Built, Key> = Key extends keyof Built
  ? Built[Key] extends Emitter<infer T>
    ? T
    : Built[Key] extends Publisher<infer T>
      ? T
      : never
  : never

type Values<Spec, Names> = { -readonly [Name in keyof Names]: ValueAt<SystemOf<Spec>, Names[Name]> }
type Callbacks<Spec, Names> = {
  -readonly [Name in keyof Names]: (value: ValueAt<SystemOf<Spec>, Names[Name]>) => void
}
type Part<Mapping, Kind extends string> = Mapping extends Record<Kind, infer Names> ? Names : unknown

/**
 * The props that a map gives a component.
 *
 * @example
 * const counter = system(() => ({ count: statefulStream(0) }))
 * const props: PropsFromPropMap<typeof counter, { required: { start: 'count' } }> = { start: 1 }
 */
export type PropsFromPropMap<Spec extends SystemSpec, Mapping extends SystemPropsMap<Spec>> = Values<
  Spec,
  Part<Mapping, 'required'>
> &
  Partial<Values<Spec, Part<Mapping, 'optional'>> & Callbacks<Spec, Part<Mapping, 'events'>>>

/**
 * The methods that a map gives a component's ref.
 *
 * @example
 * const counter = system(() => ({ count: statefulStream(0) }))
 * const clear = (handle: MethodsFromPropMap<typeof counter, { methods: { set: 'count' } }>) => handle.set(0)
 */
export type MethodsFromPropMap<Spec extends SystemSpec, Mapping extends SystemPropsMap<Spec>> = Callbacks<
  Spec,
  Part<Mapping, 'methods'>
>

/**
 * The type of a component's ref.
 *
 * @example
 * const { Component } = systemToComponent(system(() => ({ count: statefulStream(0) })), { methods: { set: 'count' } })
 * const clear = (handle: RefHandle<typeof Component>) => handle.set(0)
 */
export type RefHandle<Component> = Component extends ElementType ? ComponentRef<Component> : never
