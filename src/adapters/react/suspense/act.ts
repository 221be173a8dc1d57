// What the Suspense code has to know of `act`, React's helper for tests.
import * as React from 'react'

const host = globalThis as { IS_REACT_ACT_ENVIRONMENT?: unknown }

export const isUnderTest = (): boolean => !!host.IS_REACT_ACT_ENVIRONMENT

/** Runs an update that no test could have wrapped in `act`, without React's warning about that. */
export function unannounced(update: () => void): void {
  const flag = host.IS_REACT_ACT_ENVIRONMENT
  if (!flag || actQueue()) return update()
  host.IS_REACT_ACT_ENVIRONMENT = false
  try {
    update()
  } finally {
    host.IS_REACT_ACT_ENVIRONMENT = flag
  }
}

type Tasks = (() => unknown)[] | null
type Internals = { actQueue?: Tasks; ReactCurrentActQueue?: { current: Tasks } } | undefined

/** React does not publish it. If it moves, a test that skips ten seconds in one `act` makes one more request. */
function actQueue(): Tasks | undefined {
  const exported = Object(React) as Record<string, Internals>
  return (
    exported['__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE']?.actQueue ??
    exported['__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED']?.ReactCurrentActQueue?.current
  )
}

/** Inside `act`, React puts every render off until the end, however much fake time passes. */
export const isRenderPutOff = (): boolean =>
  isUnderTest() && !!actQueue()?.some(task => task.name.includes('perform'))
