import { checkFunction } from '../../kernel/delivery/checks'
import { ColdSource, type Ending, type Sink } from '../../kernel/delivery/shapes'
import { COMPLETED, end, failure, send } from '../../kernel/delivery/sink'
import { inEvent, report } from '../../kernel/delivery/turn'
import { atSourceStart } from '../../kernel/delivery/wiring'
import { LingeringRun, Memory } from '../../kernel/runs/lingering'
import { SharedSource } from '../../kernel/runs/sharedRun'
import { expose } from '../expose'
import type { Emitter } from '../types'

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

type Producer<T> = (outlet: Outlet<T>) => (() => void) | void

function produce<T>(producer: Producer<T>, sink: Sink): void {
  let cleanup: unknown
  let isStarting = true
  let ending: Ending | undefined
  const isClosed = () => !!ending || !sink._step
  // An end during the start waits for the producer to return, so that its cleanup comes first.
  const finish = (how: Ending) => {
    ending ??= how
    if (!isStarting) inEvent(end, sink, ending)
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
      next: value => void (ending || inEvent(send, sink, value)),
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

/** The emitter of a producer. It has no owner, and so is outside of every owned graph. */
export class ProducerSource<T> extends SharedSource {
  constructor(kind: string, producer: Producer<T>) {
    const start = new ColdSource(sink => atSourceStart(sink, () => produce(producer, sink)))
    super(kind, [start], emitter => new LingeringRun(emitter, Memory.None))
    this._owner = undefined
  }
}

export const producing = <T>(kind: string, producer: Producer<T>): Emitter<T> =>
  expose(new ProducerSource(kind, producer))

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
  return producing('create', producer)
}
