import { type DependencyList, useCallback, useImperativeHandle } from 'react'

/**
 * `useLayoutEffect` without the warning that React 18 gives for it on the server. An imperative
 * handle is set and cleared in the same phase, and passes in silence there.
 */
export function useCommitEffect(effect: () => (() => void) | void, dependencies: DependencyList): void {
  let cleanup: (() => void) | void
  const onHandle = useCallback((handle: boolean | null) => {
    if (handle) cleanup = effect()
    else cleanup?.()
  }, dependencies)
  useImperativeHandle(onHandle, () => true, [])
}
