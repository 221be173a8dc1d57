import { checkDuration, reject } from '../../kernel/delivery/checks'
import type { Emitter } from '../types'
import { producing } from './create'
import { readDiagram, readValue } from './readDiagram'

/** The type of each character's value: its entry in `Values`, or else `string`. */
type Drawn<Diagram extends string, Values, Found = never> = string extends Diagram
  ? Values[keyof Values] | string
  : Diagram extends `${string}  ${string}=${string}`
    ? unknown
    : Diagram extends `${infer Mark}${infer Rest}`
      ? Drawn<Rest, Values, Found | (Mark extends '-' | '|' | '#' | '(' | ')' ? never : Named<Mark, Values>)>
      : Found

type Named<Mark extends string, Values> = Mark extends keyof Values
  ? Values[Mark]
  : Mark extends `${infer Digit extends number & keyof Values}`
    ? Values[Digit]
    : string

/**
 * Plays a diagram, a character for each `timeUnit` ms (20 by default). `-` is nothing, `|` completes and
 * `#` fails with `errorValue` (`'#'` by default). Any other character sends its entry in `values`, or else
 * itself. As `record` draws them, events in brackets share one time unit, and a legend may follow two
 * spaces. Its events win a tie against timers set after it started.
 *
 * @example
 * subscribe(fromDiagram('--a--(bc)|', { values: { a: 1 } }), console.log) // logs 1, b, c
 */
export function fromDiagram<Diagram extends string, Values extends object = Record<never, never>>(
  diagram: Diagram,
  options?: { values?: Values; timeUnit?: number; errorValue?: unknown },
): Emitter<Drawn<Diagram, Values>> {
  if (typeof diagram !== 'string') reject('fromDiagram', 'a string', diagram)
  const { values = {}, timeUnit = 20, errorValue = '#' } = options ?? {}
  const [frames, legend] = readDiagram(diagram)
  const named = Object.fromEntries(Array.from(legend, ([mark, text]) => [mark, readValue(text)]))
  checkDuration('fromDiagram', timeUnit)
  checkDuration('fromDiagram', timeUnit * frames.length)
  return producing('fromDiagram', ({ next, error, complete }) => {
    const events = frames.flat().values()
    // Each timer plays whichever event is next, as a busy host may fire them out of order.
    const play = () => {
      const mark = events.next().value!
      if (mark === '|') complete()
      else if (mark === '#') error(errorValue)
      else
        next(
          (mark in values ? values[mark as never] : mark in named ? named[mark] : mark) as Drawn<
            Diagram,
            Values
          >,
        )
    }
    const timers = frames.flatMap((marks, index) => marks.map(() => setTimeout(play, index * timeUnit)))
    return () => timers.forEach(timer => clearTimeout(timer))
  })
}
