// A callback or a default beside a typed emitter keeps its literals and tuples, on every supported TypeScript.
import {
  bufferCount,
  catchError,
  defaultIfEmpty,
  defer,
  derive,
  type Emitter,
  focus,
  fold,
  forkJoin,
  getValue,
  groupBy,
  hold,
  keyed,
  mergeMap,
  persist,
  pipe,
  publish,
  reduce,
  resource,
  retry,
  scan,
  startWith,
  type Stateful,
  type StatefulStream,
  statefulStream,
  statefulStreamFromEmitter,
  stream,
  switchMap,
  takeUntil,
  timeout,
  timer,
  update,
  withLatestFrom,
} from 'brooklet'
import { dehydrate, forget, hydrate, invalidate, optimistic, preload, prime, query } from 'brooklet/query'
import { useLatest, useResource, useValue } from 'brooklet/react'
import { typeOf } from './typeOf'

interface Issue {
  id: number
  kind: 'open' | 'closed'
  span: [number, number]
}
declare const first: Issue
const issue = statefulStream(first)
const issues = stream<Issue>()
const kinds = stream<Issue['kind']>()
const numbers = stream<number>()

update(issue, old => ({ ...old, kind: 'closed', span: [1, 2] }))
update(focus(issue, 'kind'), () => 'closed')
update(focus(issue, 'span'), ([from, to]) => [to, from])
update(statefulStream([first]), all => [...all, { id: 1, kind: 'open', span: [0, 0] }])
publish(issue, { id: 1, kind: 'open', span: [0, 0] })
// @ts-expect-error no such kind
update(issue, old => ({ ...old, kind: 'lost' }))
// @ts-expect-error too long
update(issue, old => ({ ...old, span: [1, 2, 3] }))
// @ts-expect-error a field is missing
update(issue, () => ({ kind: 'open' }))

persist(issue, statefulStream('key'), {
  parse: () => ({ id: 1, kind: 'open', span: [0, 0] }),
  onError: (_error, key) => key.length,
})
// @ts-expect-error no such kind
persist(issue, 'key', { parse: () => ({ ...first, kind: 'lost' }) })

typeOf(hold(issues, { id: 1, kind: 'open', span: [0, 0] })).is<Stateful<Issue>>()
typeOf(statefulStreamFromEmitter(issues, { id: 1, kind: 'open', span: [0, 0] })).is<StatefulStream<Issue>>()
typeOf(statefulStreamFromEmitter(kinds, 'open')).is<StatefulStream<Issue['kind']>>()
typeOf(useLatest(issues, { id: 1, kind: 'open', span: [0, 0] })).is<Issue>()
typeOf(useLatest(kinds, 'open')).is<Issue['kind']>()
typeOf(
  useValue(
    issue,
    ({ kind }) => kind,
    (a, b) => a === b,
  ),
).is<Issue['kind']>()
typeOf(
  derive(
    [issue],
    ({ kind }) => kind,
    (a, b) => a === b,
  ),
).is<Stateful<Issue['kind']>>()
typeOf(pipe(kinds, defaultIfEmpty('open'))).is<Emitter<Issue['kind']>>()
typeOf(pipe(kinds, startWith('open'))).is<Emitter<Issue['kind']>>()
typeOf(pipe(issues, defaultIfEmpty({ id: 1, kind: 'open', span: [0, 0] }))).is<Emitter<Issue>>()
typeOf(pipe(issues, startWith({ id: 1, kind: 'open', span: [0, 0] }))).is<Emitter<Issue>>()
typeOf(pipe(numbers, defaultIfEmpty('none'))).is<Emitter<number | string>>()
typeOf(pipe(numbers, startWith(null))).is<Emitter<number | null>>()
typeOf(
  pipe(
    numbers,
    scan((old, n) => ({ ...old, kind: 'closed', span: [n, n] }), first),
  ),
).is<Emitter<Issue>>()
typeOf(
  pipe(
    numbers,
    fold((old, n) => ({ ...old, kind: 'closed', span: [n, n] }), first),
  ),
).is<Emitter<Issue>>()
typeOf(
  pipe(
    numbers,
    reduce((old, n) => ({ ...old, kind: 'closed', span: [n, n] }), first),
  ),
).is<Emitter<Issue>>()
typeOf(
  pipe(
    issues,
    scan((old, next) => ({ ...next, kind: 'closed', span: [old.id, 0] })),
  ),
).is<Emitter<Issue>>()
typeOf(
  pipe(
    numbers,
    reduce((sum, n) => sum + n),
  ),
).is<Emitter<number>>()
pipe(
  numbers,
  // @ts-expect-error with no seed, the result is of the values' type
  scan((_text, n) => `${n}`),
)

const { ids, row } = keyed(statefulStream([first]), ({ id }) => id)
typeOf(getValue(ids)).is<readonly number[]>()
typeOf(row(1)).is<StatefulStream<Issue>>()
// @ts-expect-error the wrong type of id
row('1')

const byId = query(async (id: number) => ({ ...first, id }))
const own = query(async () => first)
typeOf(useResource(byId(1))).is<Issue>()
typeOf(preload(own())).is<Promise<Issue>>()
typeOf(optimistic(byId(1), old => ({ ...old, kind: 'closed' }), Promise.resolve(1))).is<Promise<number>>()
optimistic(byId, (old, id) => ({ ...old, kind: 'closed', span: [id, id] }), Promise.resolve())
prime(byId(1), { id: 1, kind: 'open', span: [0, 0] })
prime(byId(1), (old = first) => ({ ...old, kind: 'closed' }))
prime(byId, (old, id) => ({ ...old, id, kind: 'closed' }))
invalidate(byId, id => id > 1)
for (const each of [byId, own, resource(issue, async () => 1)]) forget(each)
hydrate({ byId, own }, dehydrate({ byId, own }))
// @ts-expect-error it needs a key
byId()
// @ts-expect-error the wrong type of key
byId('1')
// @ts-expect-error no such kind
optimistic(byId(1), old => ({ ...old, kind: 'lost' }), Promise.resolve())
// @ts-expect-error it may have no value
prime(byId(1), old => ({ ...first, id: old.id }))
// @ts-expect-error an array is no load
resource(issue, () => [1])

declare const text: Promise<string>
typeOf(
  pipe(
    numbers,
    mergeMap(n => [n, n]),
  ),
).is<Emitter<number>>()
typeOf(
  pipe(
    numbers,
    catchError(() => [null]),
  ),
).is<Emitter<number | null>>()
typeOf(defer(async () => [1])).is<Emitter<number[]>>()
typeOf(forkJoin(text, numbers)).is<Emitter<[string, number]>>()
typeOf(forkJoin([text, numbers])).is<Emitter<[string, number]>>()
typeOf(forkJoin({ text, numbers })).is<Emitter<{ text: string; numbers: number }>>()
typeOf(pipe(numbers, withLatestFrom(text), takeUntil(text))).is<Emitter<[number, string]>>()
typeOf(pipe(numbers, timeout({ first: 1 }), retry({ delay: () => text }))).is<Emitter<number>>()
typeOf(
  pipe(
    numbers,
    groupBy(n => n % 2, { until: ([, group]) => group }),
  ),
).is<Emitter<[number, Emitter<number>]>>()
typeOf(pipe(numbers, switchMap(timer))).is<Emitter<number>>()
typeOf([10, 20].map(timer)).is<Emitter<number>[]>()
typeOf([2].map(bufferCount).length + [String].map(groupBy).length).is<number>()
