/**
 * Gives the value at `progress`, which runs from 0 to 1.
 *
 * @example
 * const inSteps: Ease = (progress, from, to) => from + ((to - from) * Math.floor(progress * 4)) / 4
 */
export type Ease = (progress: number, from: number, to: number) => number

/** One curve, as a slow start, a slow end, and both. */
export interface EaseFamily {
  readonly easeIn: Ease
  readonly easeOut: Ease
  readonly easeInOut: Ease
}

type FamilyName =
  'power2' | 'power3' | 'power4' | 'exponential' | 'back' | 'bounce' | 'circular' | 'elastic' | 'sine'

/** The built-in easings. */
export interface Easings extends Readonly<Record<FamilyName, EaseFamily>> {
  readonly linear: { readonly ease: Ease }
}

/** Goes from 0 at 0 to 1 at 1. */
type Curve = (x: number) => number

/** The ends are exact, whatever rounding does to the curve. */
const toEase =
  (curve: Curve): Ease =>
  (progress, from, to) =>
    progress <= 0 ? from : progress >= 1 ? to : from + (to - from) * curve(progress)

const family = (curve: Curve): EaseFamily => ({
  easeIn: toEase(curve),
  easeOut: toEase(x => 1 - curve(1 - x)),
  easeInOut: toEase(x => (x < 0.5 ? curve(2 * x) / 2 : 1 - curve(2 - 2 * x) / 2)),
})

/** A ball's fall played backwards: arcs under one gravity, each twice as wide as the last, up to the fourth's top. */
function bounce(x: number): number {
  const time = x * 11 + 1
  const halfWidth = 2 ** Math.floor(Math.log2(time)) / 2
  return (halfWidth ** 2 - (time - 3 * halfWidth) ** 2) / 16
}

export const makeEasings = (): Easings => ({
  linear: { ease: toEase(x => x) },
  power2: family(x => x ** 2),
  power3: family(x => x ** 3),
  power4: family(x => x ** 4),
  exponential: family(x => (1024 ** x - 1) / 1023),
  // 1.70158 makes it overshoot by a tenth.
  back: family(x => x * x * (2.70158 * x - 1.70158)),
  bounce: family(bounce),
  circular: family(x => 1 - Math.sqrt(1 - x * x)),
  elastic: family(x => 1024 ** (x - 1) * Math.cos(((x - 1) * 2 * Math.PI) / 0.3)),
  sine: family(x => 1 - Math.cos((x * Math.PI) / 2)),
})
