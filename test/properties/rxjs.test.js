import fc from 'fast-check'
import * as b from 'brooklet'
import * as rx from 'rxjs'
import { add, END, failed } from '../support/helpers'
import { seeded } from './graphs'
import { checkInvariants } from './invariants'

/** Plays `[ms, event]` pairs into an observer. Both libraries get their timelines from this. */
const play = (events, offset) => observer => {
  const fire = event =>
    event === END ? observer.complete() : event === '#' ? observer.error('oops') : observer.next(event)
  const timers = events.map(([at, event]) => setTimeout(fire, at + offset, event))
  return () => timers.forEach(timer => clearTimeout(timer))
}

const timelines = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(4)), { maxLength: 8 }),
    fc.constantFrom(END, END, '#', 9),
  )
  .map(([steps, ending]) => {
    let time = 0
    return [...steps, [2, ending]].map(([gap, event]) => [(time += gap * 10_000), event])
  })

const sum = values => values.reduce(add)
const failOn = bad => n => (n === bad ? thrown() : n)
const thrown = () => {
  throw 'thrown'
}

/**
 * Each entry makes an operator for either library `lib`. Where the names are the same, so is the code.
 * `n` is a small number, `ms` a duration, and `other` makes a second timeline.
 */
const operators = {
  map: (lib, { n }) => lib.map(value => value + n),
  throwingMap: (lib, { n }) => lib.map(failOn(n)),
  filter: (lib, { n }) => lib.filter(value => value !== n),
  scan: (lib, { n }) => lib.scan(add, n),
  skip: (lib, { n }) => lib.skip(n),
  skipWhile: (lib, { n }) => lib.skipWhile(value => value < n),
  take: (lib, { n }) => lib.take(n),
  takeWhile: (lib, { n }) => lib.takeWhile(value => value !== n),
  inclusiveTakeWhile: (lib, { n }) => lib.takeWhile(value => value !== n, lib === rx || { inclusive: true }),
  distinctUntilChanged: lib => lib.distinctUntilChanged(),
  startWith: (lib, { n }) => lib.startWith(n, n),
  pairwise: lib => chain(lib, lib.pairwise(), lib.map(sum)),
  last: lib => (lib === rx ? rx.takeLast(1) : b.last()),
  debounceTime: (lib, { ms }) => lib.debounceTime(ms),
  throttle: (lib, { ms }) => (lib === rx ? rx.throttleTime(ms) : b.throttle(ms)),
  throttleTime: (lib, { ms }) => (lib === rx ? rx.auditTime(ms) : b.throttleTime(ms)),
  // RxJS does not delay the completion, so a hidden last value carries it.
  delay: (lib, { ms }) =>
    lib === rx
      ? rx.pipe(
          rx.endWith(END),
          rx.delay(ms),
          rx.filter(value => value !== END),
        )
      : b.delay(ms),
  takeUntil: (lib, { other }) => lib.takeUntil(other()),
  dropUntil: (lib, { other }) => (lib === rx ? rx.skipUntil(other()) : b.dropUntil(other())),
  withLatestFrom: (lib, { other }) => chain(lib, lib.withLatestFrom(other()), lib.map(sum)),
  replaceError: (lib, { n }) => (lib === rx ? rx.catchError : b.replaceError)(() => lib.of(n)),
  ...Object.fromEntries(
    ['switchMap', 'mergeMap', 'concatMap', 'exhaustMap'].flatMap(name => [
      [name, (lib, { other }) => lib[name](value => (value % 2 ? lib.of(value, value) : other()))],
    ]),
  ),
  catchError: (lib, { other }) => lib.catchError(() => other()),
  retry: (lib, { n, ms }) => lib.retry({ count: n, delay: ms }),
  backoff: (lib, { n, ms }) =>
    lib.retry({
      count: n,
      delay: lib === rx ? (_, attempt) => rx.timer(attempt * ms) : attempt => attempt * ms,
    }),
  timeout: (lib, { ms }) =>
    chain(
      lib,
      lib.timeout(ms),
      lib.catchError(error => lib.of(error.name === 'TimeoutError' ? 7 : 8)),
    ),
  tap: (lib, { n }) => lib.tap(failOn(n)),
  finalize: lib => lib.finalize(() => {}),
  seedlessScan: lib => lib.scan(add),
  seedlessReduce: lib => lib.reduce(add),
  slidingBuffer: (lib, { n }) => chain(lib, lib.bufferCount(2, n + 1), lib.map(sum)),
  arrayInner: (lib, { n }) => lib.concatMap(value => [value, n]),
  periodicTimer: (lib, { ms }) => lib.exhaustMap(() => through(lib, lib.timer(ms, ms + 2), lib.take(3))),
  limits: (lib, { n, ms }) =>
    chain(
      lib,
      lib.timeout([{ first: ms }, { each: ms }, { first: ms + 20_000, each: ms }][n % 3]),
      lib.catchError(error => [error.name === 'TimeoutError' ? 7 : 8]),
    ),
  notifiedRetry: (lib, { n, ms }) => lib.retry({ count: n, delay: () => lib.timer(ms) }),
  closingGroups: (lib, { ms }) =>
    chain(
      lib,
      lib.groupBy(value => value % 2, { [lib === rx ? 'duration' : 'until']: () => lib.timer(ms) }),
      lib.mergeMap(group => through(lib, lib === rx ? group : group[1], lib.reduce(add))),
    ),
  first: (lib, { n }) =>
    lib === rx
      ? rx.pipe(
          rx.filter(value => value > n),
          rx.take(1),
        )
      : b.first(value => value > n),
  reduce: (lib, { n }) => lib.reduce(add, n),
  toArray: lib =>
    chain(
      lib,
      lib.toArray(),
      lib.map(values => values.length),
    ),
  defaultIfEmpty: (lib, { n }) => lib.defaultIfEmpty(n),
  bufferCount: (lib, { n }) => chain(lib, lib.bufferCount(n + 1), lib.map(sum)),
  // RxJS's own bufferTime ticks whether or not anything waits, so this says the same with its buffer.
  bufferTime: (lib, { ms }) =>
    chain(
      lib,
      lib === rx
        ? rx.connect(values =>
            values.pipe(
              rx.buffer(values.pipe(rx.auditTime(ms))),
              rx.filter(all => all.length),
            ),
          )
        : b.bufferTime(ms),
      lib.map(sum),
    ),
  groupBy: lib =>
    chain(
      lib,
      lib.groupBy(value => value % 2),
      lib.mergeMap(group => (lib === rx ? group.pipe(rx.scan(add, 0)) : b.pipe(group[1], b.scan(add, 0)))),
    ),
  trailingThrottle: (lib, { ms }) =>
    lib === rx
      ? rx.throttleTime(ms, undefined, { leading: true, trailing: true })
      : b.throttle(ms, { trailing: true }),
  timer: (lib, { ms }) => lib.concatMap(() => lib.defer(() => lib.timer(ms))),
  zip: (lib, { ms, other }) =>
    chain(
      lib,
      lib.exhaustMap(() => lib.zip([other(), lib.timer(ms + 3)])),
      lib.map(sum),
    ),
  forkJoin: (lib, { other }) =>
    chain(
      lib,
      lib.exhaustMap(value => lib.forkJoin([lib.of(value), other()])),
      lib.map(sum),
    ),
  audit: (lib, { ms }) => lib.audit(lib === rx ? () => rx.timer(ms) : b.timer(ms)),
  auditByTimeline: (lib, { other }) => lib.audit(() => other()),
  debounce: (lib, { ms, other }) => lib.debounce(value => (value % 2 ? lib.timer(ms) : other())),
  sample: (lib, { other }) => lib.sample(other()),
  race: (lib, { other }) =>
    lib === rx ? rx.raceWith(other()) : b.through(source => b.race(source, other())),
  repeat: (lib, { n }) => lib.repeat(n),
  delayedRepeat: (lib, { n, ms }) =>
    lib.repeat({ count: n, delay: n % 2 ? ms : runs => lib.timer(runs * ms) }),
  expand: (lib, { n, ms }) =>
    lib.expand(
      value =>
        value >= 3
          ? []
          : value % 2
            ? [value + 1, 3]
            : through(
                lib,
                lib.timer(ms),
                lib.map(() => value + 1),
              ),
      n || undefined,
    ),
  endWith: (lib, { n }) => lib.endWith(n, n),
  distinct: (lib, { n, other }) => (n ? lib.distinct(value => value % n, other()) : lib.distinct()),
  takeLast: (lib, { n }) => lib.takeLast(n),
  choosyRetry: (lib, { n, ms }) =>
    lib.retry(
      lib === rx
        ? { count: n, delay: error => (error === 'oops' ? rx.timer(ms) : rx.throwError(() => error)) }
        : { count: n, delay: ms, when: error => error === 'oops' },
    ),
  share: lib => lib.share(),
  limitedMergeMap: (lib, { other }) => lib.mergeMap(other, 2),
}

const chain = (lib, ...steps) => (lib === rx ? rx.pipe(...steps) : b.pipeline(...steps))

const through = (lib, source, ...steps) => (lib === rx ? source.pipe(...steps) : b.pipe(source, ...steps))

function results(lib, source, steps) {
  const from = (events, offset) =>
    lib === rx ? new rx.Observable(play(events, offset)) : b.create(play(events, offset))
  // Each step has its own odd offset. RxJS reuses timers where brooklet sets new ones, so a tie could go either way.
  const made = steps.map(({ name, n, events }, at) => {
    const offset = [1, 13, 173, 2203][at]
    return operators[name](lib, { n, ms: n * 10_000 + offset, other: () => from(events, offset) })
  })
  const start = Date.now()
  const seen = []
  let piped
  const note = event => seen.push([Date.now() - start, event])
  const observer = { next: note, error: error => note(failed(error)), complete: () => note(END) }
  if (lib === rx)
    from(source, 0)
      .pipe(...made)
      .subscribe(observer)
  else b.subscribe((piped = b.pipe(from(source, 0), ...made)), observer)
  while (jest.getTimerCount()) {
    if (piped) checkInvariants([piped])
    jest.advanceTimersToNextTimer()
  }
  return seen
}

test('random chains give the same values at the same times as RxJS', () => {
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(operators)),
    n: fc.nat(3),
    events: timelines,
  })
  const property = fc.property(timelines, fc.array(step, { minLength: 1, maxLength: 4 }), (source, steps) => {
    expect(results(b, source, steps)).toEqual(results(rx, source, steps))
  })
  fc.assert(property, seeded(4000))
})

test('cleanups run in the order of RxJS, and before the next job starts', () => {
  // After a synchronous job, RxJS starts the next first.
  const jobs = fc.array(fc.record({ ms: fc.integer({ min: 1, max: 3 }), cleanups: fc.nat(3) }), {
    minLength: 1,
    maxLength: 5,
  })
  const runners = {
    concatMap: (lib, all, start) => through(lib, lib.of(...all), lib.concatMap(start)),
    mergeMap: (lib, all, start) => through(lib, lib.of(...all), lib.mergeMap(start, 2)),
    repeat(lib, all, start, next = all.values()) {
      return through(
        lib,
        lib.defer(() => start(next.next().value)),
        lib.repeat(all.length),
      )
    },
    expand(lib, all, start, next = all.values()) {
      const startNext = ({ done, value } = next.next()) =>
        done ? [] : through(lib, start(value), lib.takeLast(1))
      return through(
        lib,
        lib.of(0),
        lib.expand(() => startNext(), 1),
      )
    },
    race: (lib, all, start) => lib.race(all.map(start)),
    audit: (lib, all, start) => through(lib, lib.of(...all), lib.audit(start)),
    debounce: (lib, all, start) =>
      through(
        lib,
        lib.concat(lib.of(...all), lib.timer(1000)),
        lib.debounce(job => (job ? start(job) : [])),
      ),
  }
  function logOf(lib, runner, all, leaveAt) {
    const log = []
    const start = job => {
      const name = all.indexOf(job)
      const cleanups = Array.from({ length: job.cleanups }, (_, at) =>
        lib.finalize(() => log.push(`${name}.${at}`)),
      )
      log.push(`start ${name}`)
      return through(lib, lib.timer(job.ms * 100 + 2 ** name), ...cleanups)
    }
    const source = runners[runner](lib, all, start)
    const subscription = lib === rx ? source.subscribe() : { unsubscribe: b.subscribe(source, () => {}) }
    // RxJS drops inners that run side by side in another order.
    if (runner === 'concatMap') setTimeout(() => subscription.unsubscribe(), leaveAt * 100 + 50)
    jest.runAllTimers()
    return log
  }
  const property = fc.property(fc.constantFrom(...Object.keys(runners)), jobs, fc.nat(9), (...program) => {
    expect(logOf(b, ...program)).toEqual(logOf(rx, ...program))
  })
  fc.assert(property, seeded(500))
})
