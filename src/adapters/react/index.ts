/** @module brooklet/react */
export { useEmitter, usePropStream, usePublisher } from './events'
export { SystemProvider, type SystemProviderProps, useSystem } from './system'
export { systemToComponent } from './systemToComponent'
export type { MethodsFromPropMap, Observable, PropsFromPropMap, RefHandle, SystemPropsMap } from './propsMap'
export { useStreams } from './useStreams'
export { useLatest, useValue } from './values'
