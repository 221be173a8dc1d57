import { endFailures } from './suspense/failures'
import { endLoops } from './suspense/remade'

/**
 * Ends every failure that `useResource` is keeping for an error boundary, so that the next render makes a new
 * request, however soon it comes. Call it where a boundary resets, and between tests.
 *
 * @example
 * const TryAgain = ({ reset }: { reset(): void }) => (
 *   <button onClick={() => [resetFailures(), reset()]}>Try again</button>
 * )
 */
export function resetFailures(): void {
  endFailures()
  endLoops()
}
