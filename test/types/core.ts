import {
  combineLatest,
  complete,
  connect,
  derive,
  type Emitter,
  eventHandler,
  filter,
  getValue,
  init,
  map,
  merge,
  type Operator,
  pipe,
  pipeline,
  publish,
  type Publisher,
  reset,
  scan,
  type Stateful,
  statefulStream,
  type Stream,
  stream,
  subscribe,
  system,
  take,
  tup,
  withLatestFrom,
  distinctUntilChanged,
} from 'brooklet'
import { typeOf } from './typeOf'

const numbers = statefulStream(0)
const texts = stream<string>()
const total = derive([numbers, statefulStream('')], (n, text) => n + text.length)

typeOf(total).is<Stateful<number>>()
typeOf(getValue(total)).is<number>()
typeOf(merge(numbers, texts)).is<Emitter<number | string>>()
typeOf(combineLatest({ numbers, texts })).is<Emitter<{ numbers: number; texts: string }>>()
typeOf(combineLatest(numbers)).is<Emitter<[number]>>()
typeOf(combineLatest(...[numbers, total].map(each => pipe(each)))).is<Emitter<number[]>>()
typeOf(combineLatest(texts, total, total, total, total, total, total, total, total, texts)).is<
  Emitter<[string, number, number, number, number, number, number, number, number, string]>
>()
typeOf(derive([total] as Stateful<number>[], (...all) => all)).is<Stateful<number[]>>()
typeOf(pipe(texts, take(1), distinctUntilChanged(), withLatestFrom(numbers, texts))).is<
  Emitter<[string, number, string]>
>()
typeOf(
  pipe(
    merge(numbers, texts),
    filter(value => typeof value === 'string'),
  ),
).is<Emitter<string>>()
typeOf(
  pipe(
    texts,
    scan((sum, text) => sum + text.length, 0),
  ),
).is<Emitter<number>>()
typeOf(
  pipeline(
    map((n: number) => [n]),
    take(1),
  ),
).is<Operator<number, number[]>>()
typeOf(
  pipe(
    texts,
    pipeline(
      map(text => text.length),
      take(1),
    ),
  ),
).is<Emitter<number>>()

const twenty = pipe(
  numbers,
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
)
typeOf(twenty).is<Emitter<number>>()

const op = take<number>(1)
pipe(numbers, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op)
// @ts-expect-error a 21st operator
pipe(numbers, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op, op)

pipe(
  numbers,
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  map(n => n.toFixed()),
  map(text => text.length),
  // @ts-expect-error a wrong step deep in a pipe
  map(n => n.length),
)

// Emitters widen, publishers narrow, and streams do neither.
numbers satisfies Emitter<number | string>
numbers satisfies Publisher<1>
// @ts-expect-error a wider stream would take strings
numbers satisfies Stream<number | string>
// @ts-expect-error an emitter is opaque
subscribe({}, () => {})

publish(stream<void>())
complete(texts)
subscribe(eventHandler(texts), undefined)
// @ts-expect-error a value is due
publish(texts)
// @ts-expect-error the wrong value
publish(texts, 1)
// @ts-expect-error nor may it be missing
publish(texts, undefined)
// @ts-expect-error a derived value is read-only
publish(total, 1)
// @ts-expect-error a pipe is read-only
reset(pipe(texts))
// @ts-expect-error a plain stream has no value
getValue(texts)
// @ts-expect-error nor can it be derived from
derive([texts], text => text)
// @ts-expect-error the target cannot take every value
connect(merge(numbers, texts), texts)
// @ts-expect-error only an event handler can be cleared
subscribe(texts, undefined)
typeOf(combineLatest([texts])).is<Emitter<[string]>>()

const left = system(() => ({ numbers }))
const right = system(() => ({ texts }))
typeOf(init(system(([a, b]) => merge(a.numbers, b.texts), [left, right]))).is<Emitter<number | string>>()
typeOf(init(system(([, b]) => b.texts, tup(left, right)))).is<Stream<string>>()
// @ts-expect-error no such dependency
system(([a, b]) => [a, b], [left])
