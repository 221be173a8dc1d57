import { checkDuration, reject } from '../checks'
import type { Emitter } from '../types'
import { create } from './create'

/** The type of each character's value: its entry in `Values`, or else `string`. */
type Drawn<Diagram extends string, Values, Found = never> = string extends Diagram
  ? Values[keyof Values] | string
  : Diagram extends `${infer Mark}${infer Rest}`
    ? Drawn<Rest, Values, Found | (Mark extends '-' | '|' | '#' ? never : Named<Mark, Values>)>
    : Found

type Named<Mark extends string, Values> = Mark extends keyof Values
  ? Values[Mark]
  : Mark extends `${infer Digit extends number & keyof Values}`
    ? Values[Digit]
    : string

/**
 * Plays a diagram: character `i` happens at `i * timeUnit` ms (20 by default). `-` is nothing, `|`
 * completes and `#` fails with `errorValue` (`'#'` by default). Any other character sends its entry
 * in `values`, or else itself. Its events win a tie against timers set after it started.
 *
 * @example
 * subscribe(fromDiagram('--a--b-|', { values: { a: 1 } }), console.log) // logs 1, b
 */
export function fromDiagram<Diagram extends string, Values extends object = Record<never, never>>(
  diagram: Diagram,
  options?: { values?: Values; timeUnit?: number; errorValue?: unknown },
): Emitter<Drawn<Diagram, Values>> {
  if (typeof diagram !== 'string') reject('fromDiagram', 'a string', diagram)
  const { values = {}, timeUnit = 20, errorValue = '#' } = options ?? {}
  const marks = [...diagram]
  checkDuration('fromDiagram', timeUnit)
  checkDuration('fromDiagram', timeUnit * marks.length)
  return create(({ next, error, complete }) => {
    const events = marks.filter(mark => mark !== '-').values()
    // Each timer plays whichever event is next, as a busy host may fire them out of order.
    const play = () => {
      const mark = events.next().value!
      if (mark === '|') complete()
      else if (mark === '#') error(errorValue)
      else next((mark in values ? values[mark as never] : mark) as Drawn<Diagram, Values>)
    }
    const timers = marks.map((mark, index) => (mark === '-' ? undefined : setTimeout(play, index * timeUnit)))
    return () => timers.forEach(timer => clearTimeout(timer))
  })
}
