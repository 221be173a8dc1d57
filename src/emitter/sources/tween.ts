import { checkDuration, checkFunction, checkNumber } from '../../kernel/delivery/checks'
import { inTurn } from '../../kernel/delivery/turn'
import type { Emitter } from '../types'
import { producing } from './create'
import { type Ease, type Easings, makeEasings } from './easings'

/**
 * The options of `tween`.
 *
 * @example
 * const fadeIn: TweenOptions = { from: 0, to: 1, duration: 300, ease: tween.sine.easeOut }
 */
export interface TweenOptions {
  from: number
  to: number
  /** In ms. */
  duration: number
  /** Linear by default. */
  ease?: Ease | undefined
  /** The ms between values, 15 by default. */
  interval?: number | undefined
}

function makeTween(options: TweenOptions): Emitter<number> {
  const { from, to, duration, ease = tween.linear.ease, interval = 15 } = { ...options }
  for (const end of [from, to]) checkNumber('tween', 'finite numbers as from and to', end, Number.isFinite)
  checkDuration('tween', duration)
  checkDuration('tween', interval)
  checkFunction('tween', ease)
  return producing('tween', ({ next, error, complete }) => {
    const startedAt = Date.now()
    let ticks = 0
    const finish = () => {
      next(to)
      complete()
    }
    const tick = () => {
      // The clock covers late ticks, and the count covers a clock that is set back.
      const elapsed = Math.max(Date.now() - startedAt, ++ticks * interval)
      try {
        if (elapsed < duration) next(ease(elapsed / duration, from, to))
        else finish()
      } catch (thrown) {
        error(thrown)
      }
    }
    next(from)
    if (!duration) return finish()
    const ticker = setInterval(() => inTurn(tick), interval)
    const deadline = setTimeout(() => inTurn(finish), duration)
    return () => {
      clearInterval(ticker)
      clearTimeout(deadline)
    }
  })
}

/**
 * Sends numbers that move from `from`, at once, to exactly `to`, after `duration` ms, even when ticks
 * come late. The easings are `tween.linear.ease`, and `easeIn`, `easeOut` and `easeInOut` on each of
 * `tween.power2`, `power3`, `power4`, `exponential`, `back`, `bounce`, `circular`, `elastic` and `sine`.
 *
 * ```timeline
 * tween({ from: 0, to: 9, duration: 90, interval: 30 })
 * result  0--3--6--(9|)
 * ```
 *
 * @example
 * const slide = tween({ from: 0, to: 100, duration: 100, interval: 50, ease: tween.power2.easeIn })
 * subscribe(slide, console.log) // logs 0, 25, 100
 */
export const tween: ((options: TweenOptions) => Emitter<number>) & Easings = /* @__PURE__ */ Object.assign(
  makeTween,
  /* @__PURE__ */ makeEasings(),
)
