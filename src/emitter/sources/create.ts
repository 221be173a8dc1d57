import { checkFunction } from '../checks'
import { postponer } from '../postpone'
import { Memory, sharing } from '../sharing'
import { COMPLETED, end, type Ending, failure, send, type Sink } from '../sink'
import { ColdSource } from '../source'
import { inTurn, report } from '../turn'
import type { Emitter } from '../types'
import { atStart } from '../wiring'

/**
 * What a producer sends through. Its functions need no `this`, and do nothing once it is closed.
 *
 * @example
 * const countUp = (outlet: Outlet<number>) => {
 *   for (let n = 0; !outlet.closed; n++) outlet.next(n)
 * }
 * subscribe(pipe(create(countUp), take(2)), console.log) // logs 0, 1
 */
export interface Outlet<in T> {
  readonly next: (value: T) => void
  readonly error: (error: unknown) => void
  readonly complete: () => void
  /** Whether this run is over. It is a getter: destructuring it takes a snapshot. */
  readonly closed: boolean
}

/** Marks the source behind a `create`. */
export class ProducerSource extends ColdSource {}

type Producer<T> = (outlet: Outlet<T>) => (() => void) | void

function produce<T>(producer: Producer<T>, sink: Sink): void {
  if (!sink._step) return
  let cleanup: unknown
  let isStarting = true
  let ending: Ending | undefined
  const isClosed = () => !!ending || !sink._step
  // An end during the start waits for the producer to return, so that its cleanup comes first.
  const finish = (how: Ending) => {
    ending ??= how
    if (!isStarting) inTurn(end, sink, ending)
  }
  const cleanUp = () => {
    try {
      if (typeof cleanup === 'function') cleanup()
    } catch (error) {
      report(error)
    }
  }
  try {
    cleanup = producer({
      next: value => void (ending || inTurn(send, sink, value)),
      error: error => finish(failure(error)),
      complete: () => finish(COMPLETED),
      get closed() {
        return isClosed()
      },
    })
  } catch (error) {
    if (isClosed()) report(error)
    else ending = failure(error)
  }
  isStarting = false
  if (sink._step) sink._source = { _release: cleanUp }
  else cleanUp()
  if (ending) end(sink, ending)
}

/**
 * Makes a source from a producer, which may return a cleanup. It starts with the first subscriber,
 * is shared by all, and stops on the timer turn after the last one leaves. After an end, the next
 * subscriber starts it again. A throw in the producer is its subscribers' error.
 *
 * @example
 * const alarm = create<string>(({ next, complete }) => {
 *   const timer = setTimeout(() => {
 *     next('ring')
 *     complete()
 *   }, 1000)
 *   return () => clearTimeout(timer)
 * })
 * subscribe(alarm, console.log) // logs ring
 */
export function create<T>(producer: (outlet: Outlet<T>) => (() => void) | void): Emitter<T> {
  checkFunction('create', producer)
  return sharing(
    new ProducerSource(sink => (postponer?._start ?? atStart)(() => produce(producer, sink))),
    Memory.None,
  )
}
