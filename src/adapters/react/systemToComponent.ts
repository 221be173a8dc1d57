import {
  type ComponentType,
  createContext,
  createElement,
  forwardRef,
  type ForwardRefExoticComponent,
  type PropsWithoutRef,
  type ReactNode,
  type RefAttributes,
  useContext,
  useImperativeHandle,
  useRef,
} from 'react'
import { type Subscriber, toSink } from '../../emitter/subscribe'
import { batch, init, publish, type StatefulStream, type SystemOf, type SystemSpec } from '../../index'
import { reject, toSource } from '../../kernel/delivery/checks'
import { useEmitter, usePublisher } from './events'
import type { MethodsFromPropMap, PropsFromPropMap, SystemPropsMap, ValueAt } from './propsMap'
import { useCommitEffect } from './useCommitEffect'
import { useListener } from './useListener'
import { useStreams } from './useStreams'
import { useValue } from './useValue'

type Props = Record<string, unknown>
type Streams = Record<PropertyKey, StatefulStream<unknown> | undefined>

/** A component, and hooks by which those inside it reach its system's streams by name. */
interface SystemComponent<Built, ComponentProps, Methods> {
  Component: ForwardRefExoticComponent<PropsWithoutRef<ComponentProps> & RefAttributes<Methods>>
  usePublisher<Key extends keyof Built>(key: Key): (value: ValueAt<Built, Key>) => void
  useEmitterValue<Key extends keyof Built, Value = ValueAt<Built, Key>>(key: Key): Value
  useEmitter<Key extends keyof Built, Value = ValueAt<Built, Key>>(
    key: Key,
    callback: (value: Value) => void,
  ): void
}

type RootProps<Root> = Root extends ComponentType<infer Own> ? Own : { children?: ReactNode }

function streamAt(system: Streams, key: PropertyKey): StatefulStream<unknown> {
  return system[key] ?? reject('systemToComponent', 'the name of a stream of the system', key)
}

/**
 * Makes a component out of a system, as `@virtuoso.dev/react-urx` does. On each render the mapped
 * props are published in one batch, between a `false` and a `true` on the system's `propsReady` stream
 * if it has one. Other props go to `Root`.
 *
 * @example
 * const counter = system(() => ({ count: statefulStream(0) }))
 * const { Component: Counter, useEmitterValue } = systemToComponent(counter, { required: { start: 'count' } })
 * const Count = () => <output>{useEmitterValue('count')}</output>
 * const page = <Counter start={5}><Count /></Counter>
 */
export function systemToComponent<
  Spec extends SystemSpec,
  const Mapping extends SystemPropsMap<Spec>,
  Root = undefined,
>(
  spec: Spec,
  mapping: Mapping,
  Root?: Root,
): SystemComponent<
  SystemOf<Spec>,
  PropsFromPropMap<Spec, Mapping> & RootProps<Root>,
  MethodsFromPropMap<Spec, Mapping>
>
export function systemToComponent(
  spec: SystemSpec,
  mapping: SystemPropsMap<SystemSpec, string>,
  Root?: ComponentType<Props>,
): unknown {
  if (Object(mapping) !== mapping) reject('systemToComponent', 'a map of props', mapping)
  const { required = {}, optional = {}, methods = {}, events = {} } = mapping
  const mapped = { ...required, ...optional, ...events }
  const Context = createContext<Streams | undefined>(undefined)

  function applyProps(system: Streams, props: Props): void {
    if (system.propsReady) publish(system.propsReady, false)
    batch(() => {
      for (const [name, key] of Object.entries(required)) publish(streamAt(system, key), props[name])
      for (const [name, key] of Object.entries(optional))
        if (name in props) publish(streamAt(system, key), props[name])
    })
    if (system.propsReady) publish(system.propsReady, true)
  }

  function build(props: Props) {
    const system = init(spec) as Streams
    applyProps(system, props)
    const handlers = Object.entries(events).map(
      ([name, key]) => [name, toSource('systemToComponent', streamAt(system, key))] as const,
    )
    const handle = Object.entries(methods).map(([name, key]) => [
      name,
      (value: unknown) => publish(streamAt(system, key), value),
    ])
    return { system, handlers, handle: Object.fromEntries(handle) as unknown }
  }

  const Component = forwardRef((props: Props, ref) => {
    const { system, handlers, handle } = useStreams(() => build(props))
    // The events are the same on every render, and so are these hooks.
    for (const [name, source] of handlers) {
      const handler = props[name] as Subscriber<unknown> | undefined
      useListener(source, () => (handler ? toSink(handler) : undefined), [handler])
    }
    // React sets layout effects up again when a fallback goes, which brings no new props.
    const applied = useRef<[Streams, Props]>(undefined)
    useCommitEffect(() => {
      if (applied.current?.[0] === system && applied.current[1] === props) return
      applied.current = [system, props]
      applyProps(system, props)
    }, [system, props])
    useImperativeHandle(ref, () => handle, [handle])
    const rest = Object.fromEntries(Object.entries(props).filter(([name]) => !Object.hasOwn(mapped, name)))
    return createElement(
      Context.Provider,
      { value: system },
      Root ? createElement(Root, rest) : (props.children as ReactNode),
    )
  })

  function useStream(hook: string, key: PropertyKey): StatefulStream<unknown> {
    const system = useContext(Context)
    if (!system) throw new TypeError(`${hook}: expected to be called inside its system's Component`)
    toSource(hook, system[key])
    return system[key]!
  }

  return {
    Component,
    usePublisher: (key: PropertyKey) => usePublisher(useStream('usePublisher', key)),
    useEmitterValue: (key: PropertyKey) => useValue(useStream('useEmitterValue', key)),
    useEmitter: (key: PropertyKey, callback: () => void) =>
      useEmitter(useStream('useEmitter', key), callback),
  }
}
