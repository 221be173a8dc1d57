import { type Emitter, type Operator, pipe, publish, stream, subscribe } from '../../index'
import { show } from './show'

/**
 * The two things that `checkOperator` needs of a fake clock.
 *
 * @example
 * const fromJest = (jest: { advanceTimersByTime(ms: number): void; getTimerCount(): number }): Clock => ({
 *   advance: ms => jest.advanceTimersByTime(ms),
 *   pending: () => jest.getTimerCount(),
 * })
 */
export interface Clock {
  /** Moves time on, and fires the timers that fall due. */
  advance(ms: number): unknown
  /** The number of timers that are set. */
  pending(): number
}

/** The operator under test, and how to drive it. */
export interface Subject {
  make(other: Emitter<number>): Operator<unknown>
  values: readonly unknown[]
  clock: Clock
  settleTime: number
}

/** What one subscriber got. */
export interface Output {
  values: unknown[]
  /** Each value as it looked on arrival, then the end. */
  events: string[]
  end?: 'complete' | { error: unknown }
  /** Whether it gave up by a timer of its own, which is no fault. */
  hasTimedOut?: boolean
  stop(): void
}

/** The errors that the engine throws for a mistake in the code. */
const isBug = (error: unknown) =>
  /^(Type|Reference|Syntax)Error$/.test((error as Error | undefined)?.name ?? '')

/** One operator value with fresh inputs, whose subscriptions it counts. */
export class Rig {
  readonly other = stream<number>()
  readonly operator: Operator<unknown>
  source = stream<unknown>()
  readonly subscriptions = { source: 0, other: 0 }
  private isSettling = false
  private readonly outputs: Output[] = []
  private readonly timersBefore: number

  /** `follow` makes the operator's second input out of `other`. */
  constructor(
    readonly subject: Subject,
    follow = (other: Emitter<number>) => other,
  ) {
    this.timersBefore = subject.clock.pending()
    this.operator = subject.make(this.counted('other', follow(this.other)))
  }

  private counted<T>(name: 'source' | 'other', input: Emitter<T>): Emitter<T> {
    return pipe(input, (done: (value: T) => void, scope) => {
      this.subscriptions[name]++
      scope.onDispose(() => this.subscriptions[name]--)
      return done
    })
  }

  watch(source: Emitter<unknown> = this.source, operator = this.operator, onValue?: () => void): Output {
    const output: Output = { values: [], events: [], stop() {} }
    this.outputs.push(output)
    const finish = (end: NonNullable<Output['end']>) => {
      output.end = end
      output.hasTimedOut = this.isSettling && end !== 'complete' && !isBug(end.error)
      output.events.push(end === 'complete' ? '|' : `#${show(end.error)}`)
    }
    output.stop = subscribe(pipe(this.counted('source', source), operator), {
      next(value) {
        output.values.push(value)
        output.events.push(show(value))
        onValue?.()
      },
      error: error => finish({ error }),
      complete: () => finish('complete'),
    })
    return output
  }

  settle(): void {
    this.isSettling = true
    try {
      this.subject.clock.advance(this.subject.settleTime)
    } finally {
      this.isSettling = false
    }
  }

  /** The sample values in a burst, then one by one, with values of the other input in between. */
  script(): (() => void)[] {
    const sends = this.subject.values.map(value => () => publish(this.source, value))
    const signal = (value: number) => () => publish(this.other, value)
    const settle = () => this.settle()
    return [...sends, signal(1), settle, ...sends.flatMap((send, index) => [send, settle, signal(index + 2)])]
  }

  play(steps = Infinity): void {
    for (const step of this.script().slice(0, steps)) step()
  }

  /** Says what is still running, once shared sources have had their timer turn. */
  leftovers(): string | undefined {
    this.subject.clock.advance(1)
    const timers = this.subject.clock.pending() - this.timersBefore
    const inputs = this.subscriptions.source + this.subscriptions.other
    if (inputs) return `${inputs} of its inputs stayed subscribed`
    return timers > 0 ? `${timers} of its timers stayed set` : undefined
  }

  dispose(): void {
    for (const output of this.outputs) output.stop()
    this.settle()
  }
}
