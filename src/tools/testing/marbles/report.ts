// What a failed comparison says: the two timelines, one above the other, and the events that differ.
import { isEqual } from '../equal'
import { show } from '../show'
import type { Span, TimedEvent } from './syntax'

/** A longer silence is written as a time. */
const MOST_DASHES = 40

type Mark = readonly [mark: string, frame: number]

/** Gives each frame one width in all the lines, so that what happens together stands in one column. */
function drawAligned(lines: Mark[][]): string[] {
  const frames = [...new Set(lines.flat().map(([, frame]) => frame))].sort((a, b) => a - b)
  const drawn = lines.map(() => '')
  frames.forEach((frame, at) => {
    const silence = frame - (frames[at - 1] ?? -1) - 1
    const gap = silence > MOST_DASHES ? ` ${silence}ms ` : '-'.repeat(Math.max(silence, 0))
    const cells = lines.map(marks => {
      const here = marks.filter(mark => mark[1] === frame).map(([mark]) => mark)
      return here.length > 1 ? `(${here.join('')})` : (here[0] ?? '-')
    })
    const width = Math.max(...cells.map(cell => cell.length))
    cells.forEach((cell, line) => (drawn[line] += gap + cell.padEnd(width)))
  })
  return drawn.map(line => line.replace(/[- ]+$/, ''))
}

function describe(event: TimedEvent | undefined): string {
  if (!event) return 'nothing'
  const what =
    event.type === 'complete'
      ? 'completion'
      : `${event.type === 'error' ? 'the error ' : ''}${show(event.content)}`
  return `${what} at ${event.frame} ms`
}

export function compareEvents(
  expected: TimedEvent[],
  recorded: TimedEvent[],
  values: object | undefined,
): string | undefined {
  if (isEqual(expected, recorded)) return
  const markOf = ({ type, content, frame }: TimedEvent): Mark => {
    const named = Object.entries(values ?? {}).find(([, value]) => isEqual(value, content))?.[0]
    const own = typeof content !== 'object' && [...String(content)].length === 1 ? String(content) : '?'
    return [type === 'complete' ? '|' : type === 'error' ? '#' : (named ?? own), frame]
  }
  const [above, below] = drawAligned([expected.map(markOf), recorded.map(markOf)])
  const details = Array.from({ length: Math.max(expected.length, recorded.length) }, (_, at) =>
    isEqual(expected[at], recorded[at])
      ? []
      : `expected ${describe(expected[at])}, got ${describe(recorded[at])}`,
  )
  return [
    'The timelines differ',
    `expected  ${above}`,
    `recorded  ${below}`,
    ...details.flat().slice(0, 10),
  ].join('\n')
}

export function compareSpans(expected: Span[], recorded: readonly Span[]): string | undefined {
  if (isEqual(expected, recorded)) return
  const marksOf = ({ from, to }: Span) =>
    (
      [
        ['^', from],
        ['!', to],
      ] as Mark[]
    ).filter(([, frame]) => frame < Infinity)
  const lines = drawAligned([...expected, ...recorded].map(marksOf))
  const titled = (title: string, own: string[]) =>
    (own.length ? own : ['none']).map(line => `${title}  ${line}`)
  return [
    'The subscriptions differ',
    ...titled('expected', lines.slice(0, expected.length)),
    ...titled('recorded', lines.slice(expected.length)),
  ].join('\n')
}
