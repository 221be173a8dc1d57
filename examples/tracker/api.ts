// The server's side: a few issues in memory, behind an API that can be told to be slow or to fail.
import { setTimeout as pause } from 'node:timers/promises'
import { type Conditions, type Edit, type Filter, type Issue, matches } from './issues'

const issues: Issue[] = [
  'Search ignores accents',
  'Dark mode flashes white on load',
  'Export loses the last row',
  'Search results jump while typing',
  'Dates are a day off in the calendar',
  'The export dialog cannot be closed by keyboard',
].map((title, index) => ({
  id: index + 1,
  title,
  status: index % 3 === 2 ? 'closed' : 'open',
  isStarred: false,
  body: `Reported ${index + 2} times since the last release.`,
}))

const conditions: Conditions = { delay: 150, failsNextEdit: false }

function edit(
  issue: Issue,
  { title = issue.title, status = issue.status, isStarred = issue.isStarred }: Edit,
) {
  const isValid = typeof title === 'string' && title.trim() && ['open', 'closed'].includes(status)
  return isValid ? Object.assign(issue, { title, status, isStarred: !!isStarred }) : undefined
}

export async function answer(
  method: string,
  url: URL,
  body: unknown,
): Promise<[status: number, json: unknown]> {
  if (url.pathname === '/api/conditions') return [200, Object.assign(conditions, body)]
  const fails = method === 'PATCH' && conditions.failsNextEdit
  if (fails) conditions.failsNextEdit = false
  await pause(conditions.delay)
  if (fails) return [503, 'The server could not save that']
  if (url.pathname === '/api/issues') {
    const filter = { text: '', status: 'all', ...Object.fromEntries(url.searchParams) } as Filter
    return [200, issues.filter(issue => matches(issue, filter))]
  }
  const issue = issues.find(({ id }) => url.pathname === `/api/issues/${id}`)
  if (!issue) return [404, 'There is no such issue']
  if (method !== 'PATCH') return [200, issue]
  return edit(issue, Object(body)) ? [200, issue] : [400, 'An issue needs a title and a status']
}
