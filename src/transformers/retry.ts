import { expose } from '../emitter/expose'
import { refuse, refuseOptions } from '../emitter/extras'
import type { Emitter } from '../emitter/types'
import { checkCount, checkDuration, checkFunction, checkOptions } from '../kernel/delivery/checks'
import type { Source } from '../kernel/delivery/shapes'
import { Grace, withGrace } from '../kernel/runs/lingering'
import { cleanUpAbove } from '../pipe/cleanups'
import { resumer } from '../pipe/looped'
import { type InputOrPromise, toInput } from '../pipe/inner'
import { scoped } from '../pipe/piped'
import { lifting } from '../pipe/pipeline'
import type { Scope } from '../pipe/types'
import { type EmitterAndOptions, type EmitterOrStep, sourceAndOptions } from './inputs'

/**
 * The options of `retry`.
 *
 * @example
 * const backoff: RetryOptions = { count: 5, delay: attempt => 100 * 2 ** attempt, resetOnValue: true }
 */
export interface RetryOptions {
  /** Whether an error is worth another attempt. Any other is passed on. By default all are. */
  when?: (error: unknown) => unknown
  /** How often to try again: without end by default. */
  count?: number
  /**
   * The ms to wait, or a function of the attempt, from 1, and its error. That may also return an emitter or a
   * promise, whose first value starts the attempt, and whose end before then is passed on. If it throws, it gives up.
   */
  delay?: number | ((attempt: number, error: unknown) => number | InputOrPromise)
  /** Whether a value makes it count from the start again. */
  resetOnValue?: boolean
}

/** So many attempts may follow one another by promises alone, before timers get a turn. */
const UNINTERRUPTED = 100

/** Returns what runs an attempt at once, unless attempts have kept the host's timers from firing. */
function pacer(scope: Scope): (attempt: () => void) => void {
  let attempts = 0
  return attempt => {
    if (++attempts === UNINTERRUPTED / 2) scope.after(1, () => (attempts = 0))
    if (attempts < UNINTERRUPTED) attempt()
    else scope.after(1, attempt)
  }
}

/** Checks what `delay` has returned, and gives it as an emitter unless it is a time. */
export function notifierOf(caller: string, wait: unknown, cause: unknown): Emitter<unknown> | undefined {
  try {
    if (typeof wait === 'object') return expose(toInput(caller, wait))
    checkDuration(caller, wait as number)
  } catch (mistake) {
    // The mistake in `delay` must not hide the error that it was asked about.
    throw Object.assign(mistake as Error, { cause })
  }
}

export function checkRetryOptions(caller: string, options: RetryOptions): void {
  checkOptions(caller, options)
  refuseOptions(caller, options, { resetOnSuccess: 'Write resetOnValue' })
  const { count = Infinity, delay = 0, when } = options
  checkCount(caller, count)
  if (typeof delay !== 'function') checkDuration(caller, delay)
  if (when !== undefined) checkFunction(caller, when)
}

function retrying(source: Source, options: RetryOptions): Source {
  const { count = Infinity, delay = 0, resetOnValue, when } = options
  const emitter = expose<Emitter<unknown>>(source)
  return scoped('retry', [emitter], (done: (value: unknown) => void, scope) => {
    const pace = pacer(scope)
    let failures = 0
    let isStarting = false
    const attempt = () => {
      const wasStarting = isStarting
      isStarting = true
      withGrace(Grace.Withdrawn, () => resume(emitter))
      isStarting = wasStarting
    }
    // Failures at the start are counted as feedback instead of being paced.
    const attemptSoon = () => (isStarting ? attempt() : pace(attempt))
    const attemptAfter = (notifier: Emitter<unknown>) => {
      let stop: () => void
      scope.subscribe(notifier, {
        start: unsubscribe => (stop = unsubscribe),
        next: () => (stop(), attemptSoon()),
        complete: () => scope.complete(),
      })
    }
    const onValue = (value: unknown) => {
      failures = 0
      done(value)
    }
    const resume = resumer(resetOnValue ? onValue : done, scope, error => {
      if (++failures > count || (when && !when(error))) return scope.error(error)
      cleanUpAbove(scope)
      const wait = typeof delay === 'function' ? delay(failures, error) : delay
      const notifier = notifierOf('retry', wait, error)
      if (notifier) attemptAfter(notifier)
      else if (wait) scope.after(wait as number, attempt)
      else attemptSoon()
    })
    resume(emitter)
  }) as unknown as Source
}

/**
 * Subscribes again after an error, up to `count` times and only `when` the error is worth it, and then passes the error on. Each attempt starts
 * afresh what nobody else is watching. With no emitter it is a step of a pipe.
 *
 * ```timeline
 * source  -1#
 * retry(source, { count: 1, delay: 30 })
 * result  -1----1#
 * ```
 *
 * @example
 * let attempts = 0
 * const flaky = create<string>(({ next, error }) => (++attempts < 3 ? error('busy') : next('ok')))
 * subscribe(pipe(flaky, retry({ count: 5, delay: attempt => attempt * 100 })), console.log) // logs ok
 */
export function retry<T, Given extends unknown[] = unknown[]>(
  ...given: EmitterAndOptions<T, RetryOptions, Given>
): EmitterOrStep<T, Given[0]>
export function retry(...given: unknown[]): unknown {
  if (typeof given[0] === 'number') refuse('retry', 'bare count', 'Write retry({ count })')
  const [source, options = {}] = sourceAndOptions<RetryOptions>('retry', given)
  checkRetryOptions('retry', options)
  return source ? retrying(source, options) : lifting(upstream => retrying(upstream, options))
}
