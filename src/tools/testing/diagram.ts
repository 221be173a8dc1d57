import { show } from './show'

export interface Timeline {
  readonly values: readonly unknown[]
  readonly times: readonly number[]
  readonly end: { readonly type: 'complete' | 'error'; readonly time: number } | undefined
}

const ownMark = (value: unknown): string | undefined =>
  (typeof value === 'string' || typeof value === 'number') && /^[^-|#()\s]$/u.test(`${value}`)
    ? `${value}`
    : undefined

/** The lower-case letters of every alphabet, so that a legend does not run out at z. */
function* letters(): Generator<string, never> {
  for (let code = 0x61; ; code++) {
    const letter = String.fromCodePoint(code)
    if (/[\p{Ll}\p{Lo}]/u.test(letter)) yield letter
  }
}

export function draw({ values, times, end }: Timeline, timeUnit: number): string {
  const taken = new Set(values.map(ownMark))
  const spare = letters()
  const legend = new Map<string, string>()
  const legendMark = (shown: string): string => {
    while (!legend.has(shown)) {
      const letter = spare.next().value
      if (!taken.has(letter)) legend.set(shown, letter)
    }
    return legend.get(shown)!
  }
  const frames: string[][] = []
  const put = (time: number, mark: string) => (frames[Math.floor(time / timeUnit)] ??= []).push(mark)
  values.forEach((value, index) => put(times[index]!, ownMark(value) ?? legendMark(show(value))))
  if (end) put(end.time, end.type === 'error' ? '#' : '|')
  const line = Array.from(frames, (marks = ['-']) =>
    marks.length > 1 ? `(${marks.join('')})` : marks[0],
  ).join('')
  const meanings = Array.from(legend, ([shown, letter]) => `${letter}=${shown}`)
  return meanings.length ? `${line}  ${meanings.join(' ')}` : line
}
