/** @module brooklet/svelte */
export { useEmitter, useLatest } from './events'
export { useStreams } from './useStreams'
export { useValue } from './useValue'
