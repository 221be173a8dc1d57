import { type DependencyList, useMemo } from 'react'
import type { Sink, Source } from '../../kernel/delivery/shapes'
import { OwnedGraph } from '../../system/ownedGraph'
import { useLifetime } from './useLifetime'

/**
 * Keeps one subscription from the layout effects on, also behind a Suspense fallback. After `Activity` or
 * StrictMode has paused the subscription, a value that it has had is not replayed.
 */
export function useListener(
  source: Source,
  makeSink: () => Sink | undefined,
  dependencies: DependencyList,
): void {
  const [graph, sink] = useMemo(() => [new OwnedGraph(), makeSink()], [source, ...dependencies])
  useLifetime(graph, {
    start: () => sink && graph._subscribe(source, sink),
    mute: () => sink?._step && (sink._callback = sink._onEnd = ignore),
  })
}

const ignore = /* @__PURE__ */ Object.assign(() => {}, { _onThrow() {} })
