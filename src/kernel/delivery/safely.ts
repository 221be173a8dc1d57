import { inEvent, report, turn } from './turn'

/**
 * Has the outermost call into the library throw an error. Outside any such call, the error becomes an unhandled
 * rejection.
 */
export function reportAnywhere(error: unknown): void {
  if (turn._phase) report(error)
  else void Promise.reject(error)
}

/** Runs an action as an event, and never throws. So a subscriber's error cannot cut the caller's work short. */
export function safely(action: () => void): void {
  try {
    inEvent(action)
  } catch (error) {
    reportAnywhere(error)
  }
}
