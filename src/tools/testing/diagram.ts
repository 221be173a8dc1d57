import { readDiagram, readValue } from '../../emitter/sources/readDiagram'
import { isEqual } from './equal'
import { show } from './show'

export interface Timeline {
  readonly values: readonly unknown[]
  readonly times: readonly number[]
  readonly end:
    { readonly type: 'complete' | 'error'; readonly time: number; readonly error?: unknown } | undefined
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

/** What the marks of an expected diagram stand for. */
export interface Meanings {
  values?: object | undefined
  error?: unknown
}

/** Returns nothing if a timeline fits a diagram, and otherwise a line for each given value or error that differs. */
export function differencesFrom(
  diagram: string,
  meanings: Meanings,
  timeline: Timeline,
  timeUnit: number,
): string[] | undefined {
  const { values, times, end } = timeline
  const given = (meanings.values ?? {}) as Record<string, unknown>
  const [frames, legend] = readDiagram(diagram)
  const marks = frames.flatMap((inFrame, frame) => inFrame.map(mark => ({ mark, frame })))
  const details: string[] = []
  const isAsGiven = (name: string, expected: unknown, got: unknown) =>
    isEqual(expected, got) || void details.push(`${name}: expected ${show(expected)}, got ${show(got)}`)
  const fits = ({ mark, frame }: (typeof marks)[0], at: number) => {
    const [value, text] = [values[at], legend.get(mark)]
    if (Math.floor((times[at] ?? end?.time ?? NaN) / timeUnit) !== frame) return false
    if (at >= values.length)
      return end!.type === 'complete'
        ? mark === '|'
        : mark === '#' && (!('error' in meanings) || isAsGiven('#', meanings.error, end!.error))
    if (Object.hasOwn(given, mark)) return isAsGiven(mark, given[mark], value)
    return text === undefined
      ? mark === ownMark(value)
      : text === show(value) || isEqual(readValue(text), value)
  }
  return marks.map(fits).every(Boolean) && marks.length === values.length + (end ? 1 : 0)
    ? undefined
    : details
}
