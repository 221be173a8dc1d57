import { BIND, refuseSecond } from '../../emitter/extras'
import type { Hinted, Like } from '../../emitter/hints'
import { checkFunction } from '../../kernel/delivery/checks'
import { type Callback, Sink, Step } from '../../kernel/delivery/shapes'
import { plain } from '../plan'
import type { Operator } from '../types'

/**
 * Sends the result of a function for each value.
 *
 * ```timeline
 * source  -1--2--3|
 * pipe(source, map(n => n * 2))
 * result  -2--4--6|
 * ```
 *
 * @example
 * subscribe(pipe(of('a', 'b'), map(text => text.toUpperCase())), console.log) // logs A, B
 */
export function map<In, Out, Expected = never, Kept = never>(
  project: (value: In) => Like<Out, Expected, Kept>,
): Operator<In, Out, Hinted<Expected, Kept>>
export function map<In, Out>(project: (value: In) => Out): Operator<In, Out> {
  checkFunction('map', project)
  refuseSecond('map', arguments, BIND)
  return plain(
    'map',
    done => value => done(project(value)),
    output => new Sink(Step.Map, project as Callback, output),
  )
}

/**
 * Sends one fixed value in place of each value. This is urx's and xstream's name: prefer `map`.
 *
 * ```timeline
 * source  -1--2--3|
 * pipe(source, mapTo('x'))
 * result  -x--x--x|
 * ```
 *
 * @example
 * subscribe(pipe(of(1, 2), mapTo('tick')), console.log) // logs tick, tick
 */
export function mapTo<Out, Expected = never, Kept = never>(
  value: Like<Out, Expected, Kept>,
): Operator<unknown, Out, Hinted<Expected, Kept>>
export function mapTo<Out>(value: Out): Operator<unknown, Out> {
  return map(() => value)
}
