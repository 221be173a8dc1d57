import { createContext, createElement, type ReactElement, type ReactNode, useContext, useMemo } from 'react'
import { init, type SystemSpec } from '../../index'
import { reject } from '../../kernel/delivery/checks'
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
  /** A system that was made outside, as for a router's loaders. The provider does not own it, and takes no `setup`. */
  value?: NoInfer<Built> | undefined
  children?: ReactNode
}

/**
 * Builds a system for the tree below it, which reads it with `useSystem`. Each provider, and so each
 * server request, has its own. With `value`, it provides a system that was made outside instead.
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
export function SystemProvider<Built>(props: SystemProviderProps<Built>): ReactElement {
  const { spec, setup, value: given, children } = props
  if (given !== undefined && setup)
    throw new TypeError(
      'SystemProvider: expected value or setup, got both. Set the system up where you make it',
    )
  if (given !== undefined && typeof spec?.build !== 'function')
    reject('SystemProvider', 'a system as spec', spec)
  const outer = useContext(Provided)
  const built = useStreams(() => {
    if (given !== undefined) return given
    const system = init(spec)
    setup?.(system)
    return system
  }, [spec, given])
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
