import { EventEmitter } from 'node:events'
import {
  concat,
  create,
  type Emitter,
  flatten,
  flattenSequentially,
  fold,
  fromDiagram,
  fromEvent,
  imitate,
  imitator,
  map,
  mergeMap,
  never,
  of,
  pairwise,
  periodic,
  pipe,
  replaceError,
  run,
  split,
  startWith,
  stream,
  subscribe,
  switchMap,
  takeWhile,
} from 'brooklet'
import { typeOf } from './typeOf'

const numbers = periodic(1)

typeOf(of(1, 'a')).is<Emitter<number | string>>()
typeOf(concat(numbers, of('a'))).is<Emitter<number | string>>()
typeOf(create<number>(({ next }) => next(1))).is<Emitter<number>>()
typeOf(fromDiagram('-a-b|')).is<Emitter<string>>()
typeOf(fromDiagram('-a-1|', { values: { a: 1, 1: 2 } })).is<Emitter<number>>()
typeOf(fromDiagram('-a-b|', { values: { a: 1 } })).is<Emitter<number | string>>()
typeOf(fromEvent(document.body, 'keydown')).is<Emitter<KeyboardEvent>>()
typeOf(fromEvent(window, 'pointermove', { passive: true })).is<Emitter<PointerEvent>>()
typeOf(fromEvent(new EventTarget(), 'ping')).is<Emitter<Event>>()
typeOf(fromEvent<CustomEvent<number>>(window, 'ping')).is<Emitter<CustomEvent<number>>>()
typeOf(fromEvent(new EventEmitter(), 'data')).is<Emitter<unknown>>()

typeOf(pipe(numbers, startWith('none'))).is<Emitter<number | string>>()
typeOf(pipe(numbers, startWith(0), pairwise())).is<Emitter<[number, number]>>()
typeOf(
  pipe(
    numbers,
    fold((text, n) => text + n, ''),
  ),
).is<Emitter<string>>()
typeOf(
  pipe(
    of(1, null),
    takeWhile(n => n !== null),
  ),
).is<Emitter<number>>()
typeOf(
  pipe(
    numbers,
    switchMap((n, { signal }) => fetch(n.toFixed(), { signal })),
  ),
).is<Emitter<Response>>()
typeOf(
  pipe(
    numbers,
    mergeMap(n => (n ? of(n) : Promise.resolve('none'))),
  ),
).is<Emitter<number | string>>()
typeOf(pipe(numbers, split(numbers), flatten())).is<Emitter<number>>()
typeOf(pipe(of(numbers), flattenSequentially())).is<Emitter<number>>()
typeOf(
  pipe(
    numbers,
    replaceError(() => of('failed')),
  ),
).is<Emitter<number | string>>()

pipe(
  numbers,
  // @ts-expect-error a projection returns an emitter or a promise
  switchMap(n => n + 1),
)
// @ts-expect-error numbers cannot be flattened
pipe(numbers, flatten())
// @ts-expect-error not a target
fromEvent({}, 'click')
// @ts-expect-error the target sends the wrong type
imitate(imitator<string>(), numbers)
// @ts-expect-error a stream is no imitator
imitate(stream<number>(), numbers)

const drivers = { clock: () => numbers, log: (lines: Emitter<string>) => subscribe(lines, console.log) }
run(
  ({ clock }) => ({
    clock: never(),
    log: pipe(
      clock,
      map(n => n.toFixed()),
    ),
  }),
  drivers,
)
// @ts-expect-error the log takes strings
run(({ clock }) => ({ clock: never(), log: clock }), drivers)
// @ts-expect-error an output is missing
run(() => ({ clock: never() }), drivers)
