import { reject } from '../../kernel/delivery/checks'
import type { Sink } from '../../kernel/delivery/shapes'
import { COMPLETED, end, failure, rescue, send } from '../../kernel/delivery/sink'
import { type Action, inEvent, turn } from '../../kernel/delivery/turn'
import { atSourceStart } from '../../kernel/delivery/wiring'
import { cold } from '../expose'
import { refuseScheduler } from '../extras'
import type { AllLike, Annotated, Hinted, Known } from '../hints'
import type { Emitter } from '../types'
// Plain values: each subscriber gets all of them, and nothing is shared.

/** An iterator can be walked only once, so this keeps what it has given for the next subscriber. */
function replayable<T>(iterator: Iterator<T>): Iterable<T> {
  const drawn: T[] = []
  return {
    *[Symbol.iterator]() {
      try {
        for (let index = 0; ; index++) {
          if (index === drawn.length) {
            const result = iterator.next()
            if (result.done) return
            drawn.push(result.value)
          }
          yield drawn[index]!
        }
      } finally {
        iterator.return?.()
      }
    },
  }
}

/**
 * Sends the values of an iterable to each subscriber, then completes. Leaving early closes the
 * iterator. A generator object can run only once, so what it yields is kept for later subscribers;
 * pass `{ [Symbol.iterator]: generatorFunction }` to run it afresh and keep nothing.
 *
 * @example
 * subscribe(fromIterable(new Set(['a', 'b'])), console.log) // logs a, b
 */
export function fromIterable<T>(iterable: Iterable<T>): Emitter<T> {
  if (!iterable?.[Symbol.iterator]) reject('fromIterable', 'an iterable', iterable)
  const once = iterable as Iterable<T> & Iterator<T>
  const values = typeof once.next === 'function' ? replayable(once) : iterable
  // A bound function takes no frame, and recursion through `of` stacks these up.
  return cold(sink => atSourceStart(sink, inEvent.bind(undefined, sendAll as Action, sink, values)))
}

function sendAll(sink: Sink, values: Iterable<unknown>): void {
  try {
    for (const value of values) {
      send(sink, value)
      turn._events?._advance()
      if (!sink._step) return
    }
  } catch (error) {
    rescue(sink, error)
  }
  end(sink, COMPLETED)
}

/**
 * Sends its arguments to each subscriber, then completes.
 *
 * @example
 * subscribe(of(1, 2), console.log) // logs 1, 2
 */
export function of<Values extends unknown[], Expected = never, Annotation = never>(
  ...values: AllLike<Values, Expected | Known<Annotation>>
): Emitter<Values[number]> & Hinted<Expected> & Annotated<Annotation>
export function of<Values extends unknown[]>(...values: Values): Emitter<Values[number]> {
  return fromIterable(values)
}

/**
 * Completes at once.
 *
 * @example
 * subscribe(empty(), { complete: () => console.log('done') }) // logs done
 */
export function empty(): Emitter<never> {
  refuseScheduler('empty', arguments[0])
  return of()
}

/**
 * Sends nothing, and never ends.
 *
 * @example
 * const enabled = statefulStream(false)
 * subscribe(pipe(enabled, switchMap(on => (on ? periodic(100) : never()))), console.log)
 */
export function never(): Emitter<never> {
  return cold(sink => atSourceStart(sink, () => {}))
}

/**
 * Fails at once with the given error.
 *
 * @example
 * subscribe(throwError('offline'), { error: console.log }) // logs offline
 */
export function throwError(error: unknown): Emitter<never> {
  refuseScheduler('throwError', arguments[1])
  return cold(sink => atSourceStart(sink, () => end(sink, failure(error))))
}
