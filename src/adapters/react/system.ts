import { createContext, createElement, type ReactElement, type ReactNode, useContext, useMemo } from 'react'
import { init, type SystemSpec } from '../../index'
import { useStreams } from './useStreams'

const Provided = /* @__PURE__ */ createContext<ReadonlyMap<SystemSpec, unknown> | undefined>(undefined)

/**
 * The props of `SystemProvider`.
 *
 * @example
 * const props: SystemProviderProps<{ name: string }> = { spec: system(() => ({ name: 'cart' })) }
 */
export interface SystemProviderProps<Built> {
  spec: SystemSpec<Built>
  /** Runs once on the new system, before the first render: the place for a request's data. */
  setup?: ((system: Built) => void) | undefined
  children?: ReactNode
}

/**
 * Builds a system for the tree below it, which reads it with `useSystem`. Each provider, and so each
 * server request, has its own.
 *
 * @example
 * const session = system(() => ({ name: statefulStream('guest') }))
 * const Name = () => <b>{useValue(useSystem(session).name)}</b>
 * const page = (
 *   <SystemProvider spec={session} setup={({ name }) => publish(name, 'member')}>
 *     <Name />
 *   </SystemProvider>
 * )
 */
export function SystemProvider<Built>({ spec, setup, children }: SystemProviderProps<Built>): ReactElement {
  const outer = useContext(Provided)
  const built = useStreams(() => {
    const system = init(spec)
    setup?.(system)
    return system
  }, [spec])
  const value = useMemo(() => new Map(outer).set(spec, built), [outer, spec, built])
  return createElement(Provided.Provider, { value }, children)
}

/**
 * Returns the system of the nearest `SystemProvider` with this spec. With none, the component gets a
 * system of its own, and unmounting releases all that it connected.
 *
 * @example
 * const counter = system(() => ({ count: statefulStream(0) }))
 * const Count = () => <output>{useValue(useSystem(counter).count)}</output>
 */
export function useSystem<Built>(spec: SystemSpec<Built>): Built {
  const provided = useContext(Provided)?.get(spec) as Built | undefined
  return useStreams(() => provided ?? init(spec), [spec, provided])
}
