import { type DependencyList, useMemo } from 'react'
import { checkFunction } from '../../kernel/delivery/checks'
import { suppose } from '../../kernel/samples/past'
import { OwnedGraph } from '../../system/ownedGraph'
import { useDrafts } from './drafts'
import { useLifetime } from './useLifetime'

/**
 * Builds streams and pipes once for a component, or again when `dependencies` change. What `build`
 * connects or subscribes is released on unmount. Producers and outside streams are joined only when
 * the component mounts, so a render that React throws away leaks nothing.
 *
 * @example
 * function Counter() {
 *   const { clicks, count } = useStreams(() => {
 *     const clicks = stream<unknown>()
 *     return { clicks, count: statefulStreamFromEmitter(pipe(clicks, scan(n => n + 1, 0)), 0) }
 *   })
 *   return <button onClick={usePublisher(clicks)}>{useValue(count)}</button>
 * }
 */
export function useStreams<T>(build: () => T, dependencies: DependencyList = []): T {
  checkFunction('useStreams', build)
  const drafts = useDrafts()?._values
  const [graph, built] = useMemo(() => {
    const graph = new OwnedGraph()
    return [graph, drafts?.size ? suppose(new Map(drafts), () => graph._build(build)) : graph._build(build)]
  }, dependencies)
  useLifetime(graph)
  return built
}
