/** @module brooklet/vue */
export { useEmitter, useLatest } from './events'
export { usePropStream, useStreams } from './streams'
export { useResource } from './useResource'
export { useValue } from './useValue'
