import { checkDuration, reject } from '../../kernel/delivery/checks'
import { refuse } from '../extras'
import type { Emitter } from '../types'
import { producing } from './create'

/**
 * Sends 0, 1, 2, … every `ms`. All subscribers share one clock; for a clock each, prefer `timer` with a
 * period.
 *
 * ```timeline
 * pipe(periodic(30), take(3))
 * result  ---0--1--(2|)
 * ```
 *
 * @example
 * subscribe(pipe(periodic(1000), take(2)), console.log) // logs 0, 1
 */
export function periodic(ms: number): Emitter<number> {
  checkDuration('periodic', ms)
  return producing('periodic', ({ next }) => {
    let count = 0
    const timer = setInterval(() => next(count++), ms)
    return () => clearInterval(timer)
  })
}

/**
 * Sends the timestamp of each animation frame. It fails where the host has no
 * `requestAnimationFrame`.
 *
 * @example
 * const frameTimes = pipe(animationFrames(), pairwise(), map(([before, now]) => now - before))
 */
export function animationFrames(): Emitter<number> {
  if (typeof arguments[0]?.now === 'function') refuse('animationFrames', 'clock', 'Read that in a map')
  return producing('animationFrames', ({ next }) => {
    if (!globalThis.requestAnimationFrame) reject('animationFrames', 'a requestAnimationFrame', undefined)
    const onFrame = (time: number) => {
      // Asked for first, since `next` throws what a subscriber throws.
      frame = requestAnimationFrame(onFrame)
      next(time)
    }
    let frame = requestAnimationFrame(onFrame)
    return () => cancelAnimationFrame(frame)
  })
}
