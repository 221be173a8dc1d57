import {
  catchError,
  combineLatest,
  connect,
  create,
  defer,
  derive,
  type Emitter,
  filter,
  first,
  focus,
  forkJoin,
  fromDiagram,
  groupBy,
  hold,
  map,
  mapTo,
  merge,
  mergeMap,
  of,
  type Operator,
  pairwise,
  persist,
  pipe,
  pipeline,
  publish,
  reduce,
  reload,
  remember,
  resource,
  type ResourceState,
  retry,
  scan,
  share,
  shallowEqual,
  startWith,
  type Stateful,
  type StatefulStream,
  statefulStream,
  stream,
  streamFromEmitter,
  switchMap,
  take,
  tap,
  toArray,
  update,
  zip,
  collect,
  firstValue,
  getValue,
} from 'brooklet'
import { lift } from 'brooklet/fp-ts'
import { pipe as fpPipe } from 'fp-ts/function'
import { useLatest, useResource } from 'brooklet/react'
import { typeOf } from './typeOf'

const n = statefulStream(0)
const names = stream<string | null | undefined>()

typeOf(
  pipe(
    names,
    filter(Boolean),
    map(s => s.length),
  ),
).is<Emitter<number>>()
typeOf(pipe(names, filter(Boolean))).is<Emitter<string>>()

// Literals and tuples stay where they are expected.
const directions = stream<'none' | 'up'>()
connect(pipe(n, mapTo('none')), directions)
connect(
  pipe(
    n,
    map(x => (x ? 'up' : 'none')),
  ),
  directions,
)
connect(
  pipe(
    n,
    map(x => [x, x]),
  ),
  stream<[number, number]>(),
)
connect(
  pipe(
    n,
    map(by => ({ type: 'add', by })),
  ),
  stream<{ type: 'add'; by: number } | { type: 'clear' }>(),
)
// @ts-expect-error not a direction
connect(pipe(n, mapTo('down')), directions)

type State = { status: 'loading' } | { status: 'ready'; value: number } | { status: 'failed'; error: unknown }
export const states: Emitter<State> = pipe(
  n,
  map(value => ({ status: 'ready', value })),
  catchError(error => of({ status: 'failed', error })),
  startWith({ status: 'loading' }),
)
export const searched: Emitter<State> = pipe(
  n,
  switchMap(id =>
    pipe(
      defer(async () => id),
      map(value => ({ status: 'ready', value })),
      catchError(error => of({ status: 'failed', error })),
      startWith({ status: 'loading' }),
    ),
  ),
)
// @ts-expect-error not a state
export const misspelt: Emitter<State> = pipe(n, mapTo({ status: 'loding' }))
const latest = useLatest(states, { status: 'idle' })
typeOf(latest.status).is<State['status'] | 'idle'>()
typeOf(useLatest(states, { status: 'loading' }).status).is<State['status']>()

// Everywhere else they widen.
typeOf(pipe(n, mapTo('none'))).is<Emitter<string>>()
typeOf(
  pipe(
    n,
    map(x => [x, x]),
  ),
).is<Emitter<number[]>>()
typeOf(mapTo(1)).is<Operator<unknown, number>>()
typeOf(map<number, string>(String)).is<Operator<number, string>>()
publish(streamFromEmitter(pipe(n, mapTo({ status: 'a' }))), { status: 'b' })
connect(
  pipe(
    n,
    scan((sum, x) => sum + x, 0),
  ),
  n,
)
connect(
  pipe(
    n,
    map(x => [x, x]),
  ),
  stream<number[]>(),
)
connect(
  pipe(
    n,
    map(() => ({ count: 0 })),
    map(tally => (tally.count = 5)),
  ),
  n,
)
connect(pipe(n, startWith(1), take(1)), n)
export const counts: Emitter<'a' | 'b'> = pipe(
  n,
  mergeMap(() => create(({ next }) => next(1))),
  scan(sum => sum + 1, 0),
  mapTo('a'),
)
export const wrap = <T>(source: Emitter<T>): Emitter<[T, T]> =>
  pipe(
    source,
    map(x => x),
    pairwise(),
  )
export const boxed = <T>(value: T): Emitter<{ value: T }> =>
  pipe(
    of(value),
    map(value => ({ value })),
  )
export const doubled = <T>(): Operator<T, T[]> => map(x => [x, x])
export const first0 = <T>(source: Emitter<T>, seed: T): Emitter<T> => pipe(source, startWith(seed))

// State
const form = statefulStream({ name: '', tags: ['new'] })
typeOf(focus(focus(form, 'tags'), 0)).is<StatefulStream<string>>()
// @ts-expect-error no such part
focus(form, 'age')
update(form, current => ({ ...current, name: 'a' }))
// @ts-expect-error the wrong result
update(n, String)
const copy = derive([n], x => x)
// @ts-expect-error a derived value is read-only
update(copy, x => x)
typeOf(derive(get => (get(n) ? get(form).name : null))).is<Stateful<string | null>>()
typeOf(derive(get => get(form).tags, shallowEqual)).is<Stateful<string[]>>()
typeOf(
  derive(
    get => get(form),
    (a, b) => a.name === b.name,
  ),
).is<typeof form extends Stateful<infer T> ? Stateful<T> : never>()
// @ts-expect-error a plain stream has no value
derive(get => get(names))
typeOf(hold(directions, 'none')).is<Stateful<'none' | 'up'>>()
typeOf(hold(n, null)).is<Stateful<number | null>>()
const user = resource(n, async (id, { signal }) => ({ id, isLate: signal.aborted }))
typeOf(getValue(user)).is<ResourceState<{ id: number; isLate: boolean }>>()
typeOf(useResource(resource(n, id => of(id.toFixed())))).is<string>()
reload(user)
// @ts-expect-error not a resource
reload(n)
persist(n, 'n', { storage: sessionStorage, parse: Number })
// @ts-expect-error it revives the wrong type
persist(n, 'n', { parse: String })

// Operators
typeOf(
  pipe(
    n,
    share(),
    remember({ keep: true }),
    retry({ count: 1 }),
    retry(),
    tap(x => x.toFixed()),
  ),
).is<Emitter<number>>()
typeOf(pipe(n, map(String), share())).is<Emitter<string>>()
typeOf(
  pipe(
    n,
    take(1),
    retry({ count: 2 }),
    remember(),
    map(x => x.toFixed()),
    share(),
    map(s => s.length),
  ),
).is<Emitter<number>>()
typeOf(
  pipe(
    n,
    pipeline(
      map((x: number) => [x]),
      share(),
      map(xs => xs.join()),
    ),
  ),
).is<Emitter<string>>()
typeOf(fpPipe(n, lift(share()))).is<Emitter<number>>()
const sharedStep = share()
typeOf(pipe(n, map(String), sharedStep)).is<Emitter<string>>()
export const sharedNumbers: Operator<number> = share()
export const sharedLater: Operator<number> = sharedStep
// @ts-expect-error strings go through as strings
export const notNumbers: Emitter<number> = pipe(n, map(String), share())
typeOf([share(n), remember(n), retry(n)]).is<Emitter<number>[]>()
typeOf([
  share<number>(n),
  remember<number>(n, { keep: true }),
  retry(n, { delay: attempt => attempt * 2 }),
]).is<Emitter<number>[]>()
typeOf(pipe(n, retry({ delay: (attempt, error) => (error ? attempt : 0) }))).is<Emitter<number>>()
typeOf(fpPipe(n, share, remember, retry)).is<Emitter<number>>()
export const shareAll = <T>(source: Emitter<T>): Emitter<T> => pipe(retry(remember(share(source))), share())
// @ts-expect-error not a count
retry(n, { count: 'many' })
typeOf([n].map(share)).is<Emitter<number>[]>()
typeOf([n].map(collect)).is<Promise<number[]>[]>()
typeOf([n].map(firstValue)).is<Promise<number>[]>()
typeOf(
  pipe(
    merge(n, names),
    first(x => typeof x === 'number'),
    reduce((text, x) => text + x, ''),
    toArray(),
  ),
).is<Emitter<string[]>>()
typeOf(
  pipe(
    n,
    groupBy(x => x > 1),
  ),
).is<Emitter<[boolean, Emitter<number>]>>()
typeOf([
  combineLatest([n, directions]),
  zip([n, directions]),
  zip(n, directions),
  forkJoin([n, directions]),
]).is<Emitter<[number, 'none' | 'up']>[]>()
typeOf(forkJoin({ n })).is<Emitter<{ n: number }>>()
typeOf(fromDiagram('-(ab)|', { values: { a: 1, b: 2 } })).is<Emitter<number>>()
