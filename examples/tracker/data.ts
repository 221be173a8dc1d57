// The data layer: what is loaded, saved, pushed and stored.
import { fromEvent, subscribe } from 'brooklet'
import { outbox, persistQueries } from 'brooklet/offline'
import { countLoads, focusOrOnline, invalidate, mutation, pagedQuery, patch, query } from 'brooklet/query'
import { type ActivityPage, type Edit, type Filter, type Issue, newIssue, type Push } from './issues'
import { request } from './request'

/** `saved` is the issue as the server sent it, if it shows changes. A later call builds on that, and not on those. */
export type Row = Issue & { saved?: Issue }

const options = { refreshOn: focusOrOnline() }

export const lists = query(
  (filter: Filter, context) => request<Row[]>('GET', `issues?${new URLSearchParams({ ...filter })}`, context),
  options,
)
export const issue = query((id: string, context) => request<Row>('GET', `issues/${id}`, context), options)
export const activity = pagedQuery(
  (_: void, before: number | null, context) =>
    request<ActivityPage>('GET', `activity?before=${before ?? ''}`, context),
  { ...options, first: null, next: page => page.next },
)
const queries = { lists, issue, activity }

/** A change may bring an issue into any list, so each list takes it, and shows the rows that match its filter. */
const changeRow = (rows: Row[], known: Issue, change: (row: Row) => Row) =>
  (rows.some(row => row.id === known.id) ? rows : [...rows, known]).map(row =>
    row.id === known.id ? change(row) : row,
  )

export const edit = mutation(
  (input: { issue: Issue; change: Edit }, context) =>
    request<Issue>('PATCH', `issues/${input.issue.id}`, context, input.change),
  {
    optimistic(input, change) {
      const edited = (row: Row) => ({ ...row, ...input.change, saved: row.saved ?? row })
      change(issue(input.issue.id), edited)
      change(lists, rows => changeRow(rows, input.issue, edited))
    },
  },
)

export const create = mutation(
  (input: { title: string; createdAt: number }, context) =>
    request<Issue>('POST', 'issues', context, { ...input, id: context.id }),
  {
    optimistic: ({ title, createdAt }, change, { id }) =>
      change(lists, rows => changeRow(rows, newIssue(id, title, createdAt), row => row)),
  },
)

export const editRow = (row: Row, change: Edit) => edit({ issue: row.saved ?? row, change })

export const loads = countLoads(queries)
export const cache = persistQueries(queries, 'tracker')
export const box = outbox({ edit, create }, 'tracker')

export const pushes = new EventSource('/api/pushes')

subscribe(fromEvent<MessageEvent<string>>(pushes, 'change'), ({ data }) => {
  const pushed: Push = JSON.parse(data)
  const newer = (row: Row) => (row.version > pushed.issue.version ? row : pushed.issue)
  const isKnown = (pages: ActivityPage[]) => pages[0]!.rows.some(row => row.id >= pushed.activity.id)
  patch(issue(pushed.issue.id), newer)
  patch(lists, rows => changeRow(rows, pushed.issue, newer))
  patch(activity(), pages =>
    isKnown(pages)
      ? pages
      : [{ ...pages[0]!, rows: [pushed.activity, ...pages[0]!.rows] }, ...pages.slice(1)],
  )
})

// What was pushed while the connection was down is gone, so everything loads again.
pushes.onerror = () => (pushes.onopen = () => Object.values(queries).forEach(each => invalidate(each)))
