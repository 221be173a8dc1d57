import {
  complete,
  type Emitter,
  fail,
  never,
  pipe,
  publish,
  type Scope,
  stream,
  subscribe,
} from '../../../index'
import { checkFunction, reject, toSource } from '../../../kernel/delivery/checks'
import { Source } from '../../../kernel/delivery/shapes'
import { isThenable } from '../../../support/plain'
import type { Clock } from '../rig'
import { Agenda } from './agenda'
import { compareEvents, compareSpans } from './report'
import { eventsOf, type Span, spanOf, type TimedEvent } from './syntax'

/** An emitter that plays a diagram, and notes when it is subscribed to. */
type Played<T> = Emitter<T> & { readonly subscriptions: readonly Span[] }

type Values<T> = Readonly<Record<string, T>>

/**
 * What the function of `marbles` gets. A mark stands for its entry in `values`, or with none for itself, and `#`
 * for `error`, which is `'error'` by default.
 *
 * @example
 * const isSilent = ({ expectEmitter }: MarbleHelpers) => expectEmitter(never()).toBe('-')
 */
export interface MarbleHelpers {
  /** Plays a diagram from its start for each subscriber. */
  readonly cold: <T = string>(diagram: string, values?: Values<T>, error?: unknown) => Played<T>
  /** Plays a diagram once, whoever listens. Frame 0 is at its `^`. */
  readonly hot: <T = string>(diagram: string, values?: Values<T>, error?: unknown) => Played<T>
  /** Subscribes at the `^` of `subscription`, or else at frame 0, and unsubscribes at its `!`. */
  readonly expectEmitter: <T>(
    emitter: Emitter<T>,
    subscription?: string,
  ) => { toBe(diagram: string, values?: Values<T>, error?: unknown): void }
  /** Takes the `subscriptions` of a cold or hot emitter, and a diagram for each. */
  readonly expectSubscriptions: (subscriptions: readonly Span[]) => {
    toBe(diagrams: string | readonly string[]): void
  }
}

class MarbleTest {
  readonly agenda: Agenda
  readonly checks: (() => string | undefined)[] = []
  /** Each sets a hot diagram going. They run after the first subscriptions have been put on the agenda. */
  readonly hotStarts: (() => void)[] = []
  readonly stops = new Set<() => void>()
  readonly coldEvents = new Map<unknown, TimedEvent[]>()
  lastExpected = 0

  constructor(clock: Clock) {
    this.agenda = new Agenda(clock)
  }

  /** An emitter that notes its subscriptions, and runs `onSubscribe` for each. */
  logged<T>(
    source: Emitter<unknown>,
    onSubscribe?: (done: (value: unknown) => void, scope: Scope) => void,
  ): Played<T> {
    const subscriptions: Span[] = []
    const emitter = pipe(source, (done: (value: unknown) => void, scope) => {
      const span = { from: this.agenda.frame, to: Infinity }
      subscriptions.push(span)
      scope.onDispose(() => (span.to = this.agenda.frame))
      onSubscribe?.(done, scope)
      return done
    })
    return Object.assign(emitter, { subscriptions }) as Played<T>
  }

  cold<T>(diagram: string, values?: object, error?: unknown): Played<T> {
    const events = eventsOf(diagram, values, error)
    if (diagram.includes('^')) reject('marbles', 'no ^ in a cold diagram', diagram)
    const emitter = this.logged<T>(never(), (done, scope) => {
      for (const { frame, type, content } of events)
        scope.onDispose(
          this.agenda.after(frame, () => (type === 'value' ? done(content) : scope[type](content))),
        )
    })
    this.coldEvents.set(emitter, events)
    return emitter
  }

  hot<T>(diagram: string, values?: object, error?: unknown): Played<T> {
    const source = stream()
    for (const { frame, type, content } of eventsOf(diagram, values, error)) {
      const play = () =>
        type === 'value'
          ? publish(source, content)
          : type === 'error'
            ? fail(source, content)
            : complete(source)
      if (frame < 0) play()
      else this.hotStarts.push(() => this.agenda.after(frame, play))
    }
    return this.logged(source)
  }

  /** Notes an emitter's events, by frames since `origin`. A value that is an emitter is noted as its own events. */
  record(emitter: Emitter<unknown>, events: TimedEvent[], origin: number): () => void {
    let isOver = false
    let unsubscribe = () => {}
    const stop = () => {
      isOver = true
      this.stops.delete(stop)
      unsubscribe()
    }
    const note = (event: Omit<TimedEvent, 'frame'>) => {
      events.push({ frame: this.agenda.frame - origin, ...event })
      if (event.type !== 'value') stop()
    }
    const onValue = (value: unknown) => {
      const inner: TimedEvent[] = []
      note({ type: 'value', content: value instanceof Source ? inner : value })
      if (value instanceof Source) this.record(value as never, inner, this.agenda.frame)
    }
    unsubscribe = subscribe(emitter, {
      next: onValue,
      error: content => note({ type: 'error', content }),
      complete: () => note({ type: 'complete' }),
    })
    if (!isOver) this.stops.add(stop)
    return stop
  }

  /** Adds a check that fails until `toBe` has said what to expect. */
  expectation<Given extends unknown[]>(makeCheck: (...given: Given) => () => string | undefined) {
    const at = this.checks.push(() => 'marbles: an expectation has no toBe') - 1
    return { toBe: (...given: Given) => void (this.checks[at] = makeCheck(...given)) }
  }

  expectEmitter(emitter: Emitter<unknown>, subscription = '') {
    toSource('expectEmitter', emitter)
    const { from, to } = spanOf(subscription)
    const recorded: TimedEvent[] = []
    let stop: (() => void) | undefined
    this.agenda.after(from < Infinity ? from : 0, () => (stop = this.record(emitter, recorded, 0)))
    if (to < Infinity) this.agenda.after(to, () => stop?.())
    return this.expectation((diagram: string, values?: object, error?: unknown) => {
      const expected = eventsOf(diagram, values, error).map(event =>
        this.coldEvents.has(event.content)
          ? { ...event, content: this.coldEvents.get(event.content) }
          : event,
      )
      this.lastExpected = Math.max(this.lastExpected, expected.at(-1)?.frame ?? 0)
      return () => compareEvents(expected, recorded, values)
    })
  }

  expectSubscriptions(subscriptions: readonly Span[]) {
    if (!Array.isArray(subscriptions))
      reject('expectSubscriptions', 'the subscriptions of a cold or hot emitter', subscriptions)
    return this.expectation((diagrams: string | readonly string[]) => {
      const expected = [diagrams]
        .flat()
        .map(spanOf)
        .filter(({ from }) => from < Infinity)
      return () => compareSpans(expected, subscriptions)
    })
  }
}

/**
 * Plays and compares diagrams in the syntax of RxJS's `TestScheduler.run`, on a fake clock. A character is 1 ms. It
 * throws the timelines that differ, one above the other. A diagram's event wins a tie with a timer that was set
 * later, and a timer of 0 ms may take a frame.
 *
 * @example
 * const testDebounce = (clock: Clock) =>
 *   marbles(clock, ({ cold, expectEmitter }) => {
 *     expectEmitter(pipe(cold('a-b 100ms |'), debounceTime(50))).toBe('52ms b 50ms |')
 *   })
 */
export function marbles(clock: Clock, describe: (helpers: MarbleHelpers) => void): void {
  if (!clock?.advance || !clock.pending) reject('marbles', 'a clock with advance and pending', clock)
  checkFunction('marbles', describe)
  const test = new MarbleTest(clock)
  try {
    const result: unknown = describe({
      cold: (...given) => test.cold(...given),
      hot: (...given) => test.hot(...given),
      expectEmitter: (...given) => test.expectEmitter(...given),
      expectSubscriptions: subscriptions => test.expectSubscriptions(subscriptions),
    })
    if (isThenable(result)) reject('marbles', 'a function that is not async', describe)
    for (const start of test.hotStarts) start()
    test.agenda.play(test.lastExpected, () => test.stops.size > 0)
    const faults = test.checks.flatMap(check => check() ?? [])
    if (faults.length) throw new Error(faults.join('\n\n'))
  } finally {
    for (const stop of test.stops) stop()
    test.agenda.clear()
  }
}
