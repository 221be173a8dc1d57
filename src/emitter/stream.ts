import { toStateful } from '../kernel/delivery/checks'
import { COMPLETED, failure } from '../kernel/delivery/sink'
import { StreamHub, toStream, type Writable, writeEnd } from '../kernel/delivery/streamHub'
import { inEvent } from '../kernel/delivery/turn'
import type { Publisher, Stateful, StatefulStream, Stream } from './types'

const write = (target: Writable, value: unknown) => target._write(value)

/**
 * Makes a stream with no memory: a subscriber gets only what is published after it came.
 *
 * @example
 * const names = stream<string>()
 * publish(names, 'missed')
 * subscribe(names, console.log)
 * publish(names, 'heard') // logs heard
 */
export function stream<T = unknown>(): Stream<T> {
  return new StreamHub(false) as unknown as Stream<T>
}

/**
 * Makes a stream that holds a value, and gives it to each new subscriber at once.
 *
 * @example
 * const count = statefulStream(0)
 * subscribe(count, console.log) // logs 0
 * publish(count, 1) // logs 1
 */
export function statefulStream<T>(initial: T): StatefulStream<T> {
  return new StreamHub(true, initial) as unknown as StatefulStream<T>
}

/**
 * Sends a value to a stream's subscribers. When the outermost call returns, all that it caused has
 * happened; it then throws any error that no handler took. For a value that is made from the current one,
 * prefer `update`.
 *
 * @example
 * const saved = stream<void>()
 * subscribe(saved, () => console.log('saved'))
 * publish(saved) // logs saved
 */
export function publish<T>(publisher: Publisher<T>, value: NoInfer<T>): void
/** A stream of `void` needs no value. */
export function publish(publisher: Publisher<void>): void
export function publish(publisher: unknown, value?: unknown): void {
  inEvent(write, toStream('publish', publisher), value)
}

/**
 * Completes a stream for good. Later publishes are ignored, and late subscribers get the completion.
 *
 * @example
 * const jobs = stream<string>()
 * subscribe(jobs, { complete: () => console.log('done') })
 * complete(jobs) // logs done
 */
export function complete(publisher: Publisher<never>): void {
  inEvent(writeEnd, toStream('complete', publisher), COMPLETED)
}

/**
 * Ends a stream for good with an error, which late subscribers get too. Throws that error if a
 * subscriber has no handler for it.
 *
 * @example
 * const jobs = stream<string>()
 * subscribe(jobs, { error: console.log })
 * fail(jobs, 'offline') // logs offline
 */
export function fail(publisher: Publisher<never>, error: unknown): void {
  inEvent(writeEnd, toStream('fail', publisher), failure(error))
}

/**
 * Reads the current value of a stateful stream or a derived value. It is never out of date, even inside a
 * batch or a callback. In a render, prefer `useValue`.
 *
 * @example
 * console.log(getValue(statefulStream(7))) // logs 7
 */
export function getValue<T>(stateful: Stateful<T>): T {
  return toStateful('getValue', stateful)._read!() as T
}
