import { onMount, untrack } from 'svelte'
import { checkFunction } from '../../kernel/delivery/checks'
import { OwnedGraph } from '../../system/ownedGraph'
import { isServer } from '../shared/serverValue'

/**
 * Builds streams and pipes for a component, and ends what `build` subscribes or connects when that is destroyed.
 * Producers, timers and `persist` wait until it is mounted, and so never start on a server.
 *
 * @example
 * const useClicks = () =>
 *   useStreams(() => {
 *     const clicks = stream<void>()
 *     return { clicks, count: hold(pipe(clicks, scan(n => n + 1, 0)), 0) }
 *   })
 */
export function useStreams<T>(build: () => T): T {
  checkFunction('useStreams', build)
  const graph = new OwnedGraph()
  onMount(() => {
    graph._resume()
    return () => graph._dispose()
  })
  const built = untrack(() => graph._build(build))
  // Holds what is published from now on, as by a child's `onMount`.
  if (!isServer()) graph._prepare()
  return built
}
