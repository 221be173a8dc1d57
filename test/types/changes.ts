// Calls, patches, pages and the outbox need no type argument, on every supported TypeScript.
import { getValue, periodic, pipe, type Stateful, stream, switchMap } from 'brooklet'
import { outbox, persistQueries } from 'brooklet/offline'
import { countLoads, invalidate, loadMore, mutation, pagedQuery, patch, preload, query } from 'brooklet/query'
import { useResource } from 'brooklet/react'
import { typeOf } from './typeOf'

interface Issue {
  id: number
  kind: 'open' | 'closed'
}
declare const first: Issue
const issue = query(async (_id: number) => first, { refreshOn: id => periodic(id), freshFor: 0 })
const lists = query(async (_kind: Issue['kind']) => [first])

const close = mutation(async (id: number, { signal }) => (signal.aborted ? 0 : id), {
  optimistic(id, change, call) {
    typeOf(id).is<number>()
    typeOf(call.id).is<string>()
    change(issue(id), old => ({ ...old, kind: 'closed' }))
    change(lists, (rows, kind) => (kind === 'closed' ? [...rows, { id, kind: 'closed' }] : rows))
    change(lists)
    // @ts-expect-error no such kind
    change(issue(id), old => ({ ...old, kind: 'lost' }))
    // @ts-expect-error a list is no issue
    change(issue(id), old => [old])
    // @ts-expect-error a stream is no target
    change(stream<Issue>())
  },
})
void close(1).then(outcome => typeOf(outcome).is<number>())
typeOf(close(1).id).is<string>()
typeOf(getValue(close.pending)[0]!.input).is<number>()
// @ts-expect-error the input is a number
void close('1')
// @ts-expect-error the input is missing
void close()
void mutation(async () => {})()
pipe(stream<number>(), switchMap(close))

patch(issue(1), old => ({ ...old, kind: 'closed' }))
patch(lists, (rows, kind) => rows.filter(row => row.kind === kind))
// @ts-expect-error no such kind
patch(issue(1), old => ({ ...old, kind: 'lost' }))
// @ts-expect-error a patch is a function
patch(issue(1), first)

interface Page {
  rows: Issue[]
  next: string | null
}
declare const getPage: (cursor: string | null) => Promise<Page>
const feed = pagedQuery((_topic: string, cursor: string | null) => getPage(cursor), {
  first: null,
  next: page => page.next,
})
typeOf(useResource(feed('tea'))).is<Page[]>()
typeOf(preload(feed('tea'), { allowStale: true })).is<Promise<Page[]>>()
typeOf(loadMore(feed('tea'))).is<Promise<void>>()
patch(feed('tea'), pages => pages.map(page => ({ ...page, rows: [{ id: 1, kind: 'open' }] })))
void invalidate(feed, topic => topic.startsWith('t'))
// @ts-expect-error the cursor is a string
pagedQuery((_topic: string, cursor: string) => getPage(cursor), { first: '', next: page => page.rows.length })
// @ts-expect-error the first cursor is a string too
pagedQuery((_topic: string, cursor: string) => getPage(cursor), { first: 0, next: page => page.next })
// @ts-expect-error a plain entry has no pages
void loadMore(lists('open'))
// @ts-expect-error the key is a string
feed(1)

pipe(
  stream<number>(),
  switchMap(id => preload(issue(id))),
)
void [issue(1), issue(2)].map(preload)
typeOf(countLoads({ issue, feed })).is<Stateful<number>>()

const rename = mutation(async (title: string) => title)
const box = outbox({ close, rename }, 'key', { retry: { count: 3 } })
for (const call of getValue(box.pending))
  if (call.name === 'close') typeOf(call.input).is<number>()
  else typeOf(call.input).is<string>()
typeOf(getValue(box.failed)[0]!.input).is<unknown>()
void persistQueries({ issue, lists, feed }, 'key', { maxAge: 1000 }).loaded
// @ts-expect-error the key is a string
outbox({ close }, 1)
