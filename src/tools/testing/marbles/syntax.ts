// Reads diagrams as RxJS's `TestScheduler.run` does. A frame is one ms.
import { reject } from '../../../kernel/delivery/checks'

export interface TimedEvent {
  readonly frame: number
  readonly type: 'value' | 'error' | 'complete'
  /** The value or the error. */
  readonly content?: unknown
}

/** From one frame to another. `Infinity` stands for never. */
export interface Span {
  readonly from: number
  to: number
}

const MS_PER_UNIT = { ms: 1, s: 1000, m: 60_000 }

/** A time needs a space or the start before it, and a space after it. Any other character is one token. */
const TOKENS = /(?<=^| )(\d+(?:\.\d+)?)(ms|s|m) |[^ ]/gu

/** Each mark with its frame. The marks of a group have the frame of its opening bracket. */
function marksOf(diagram: string, start: number, takesNoFrame = ''): [mark: string, frame: number][] {
  if (typeof diagram !== 'string') reject('marbles', 'a diagram as a string', diagram)
  const marks: [string, number][] = []
  let frame = start
  let groupFrame = -1
  for (const [mark, amount, unit] of diagram.matchAll(TOKENS)) {
    if (mark === '(') groupFrame = frame
    else if (mark === ')') groupFrame = -1
    else if (!amount && mark !== '-') marks.push([mark, groupFrame < 0 ? frame : groupFrame])
    if (mark !== takesNoFrame) frame += amount ? Number(amount) * MS_PER_UNIT[unit as 'ms'] : 1
  }
  return marks
}

/** Frame 0 is at the `^`, if there is one. With `values`, a mark stands for its entry there. */
export function eventsOf(
  diagram: string,
  values: object | undefined,
  error: unknown = 'error',
): TimedEvent[] {
  const start = -Math.max(String(diagram).trimStart().indexOf('^'), 0)
  return marksOf(diagram, start).flatMap(([mark, at]): TimedEvent[] => {
    const frame = at + 0
    if (mark === '!') return reject('marbles', 'no ! in a diagram of values', diagram)
    if (mark === '|') return [{ frame, type: 'complete' }]
    if (mark === '#') return [{ frame, type: 'error', content: error }]
    return mark === '^' ? [] : [{ frame, type: 'value', content: values ? values[mark as never] : mark }]
  })
}

export function spanOf(diagram: string): Span {
  const marks = marksOf(diagram, 0, '!')
  if (!/^\^?!?$/.test(marks.map(([mark]) => mark).join('')))
    reject('marbles', 'at most one ^ and one ! in a diagram of a subscription', diagram)
  const frameOf = (wanted: string) => marks.find(([mark]) => mark === wanted)?.[1] ?? Infinity
  return { from: frameOf('^'), to: frameOf('!') }
}
