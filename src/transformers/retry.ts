import { checkCount, checkDuration, reject, toSource } from '../emitter/checks'
import type { Emitter } from '../emitter/types'
import { resumer } from '../pipe/looped'
import { scoped } from '../pipe/scope'

/**
 * Subscribes again after an error, up to `count` times (without end by default), and then passes the
 * error on. It waits `delay` ms each time, or not at all.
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
 * subscribe(retry(flaky, { count: 5, delay: 100 }), console.log) // logs ok
 */
export function retry<T>(emitter: Emitter<T>, options: { count?: number; delay?: number } = {}): Emitter<T> {
  toSource('retry', emitter)
  if (Object(options) !== options) reject('retry', 'options', options)
  const { count = Infinity, delay = 0 } = options
  checkCount('retry', count)
  checkDuration('retry', delay)
  return scoped((done, scope) => {
    let left = count
    const resume = resumer(done, scope, error => {
      if (!left--) scope.error(error)
      else if (delay) scope.after(delay, () => resume(emitter))
      else resume(emitter)
    })
    resume(emitter)
    return () => {}
  })
}
