// The server's side: a few issues in memory, behind an API that can be told to be slow or to fail.
import { EventEmitter } from 'node:events'
import { setTimeout as pause } from 'node:timers/promises'
import {
  type Activity,
  type Conditions,
  describe,
  type Edit,
  type Filter,
  type Issue,
  matches,
  newIssue,
  type Push,
} from './issues'

type Answer = [status: number, json: unknown]

const PAGE_SIZE = 8

const issues: Issue[] = [
  'Search ignores accents',
  'Dark mode flashes white on load',
  'Export loses the last row',
  'Search results jump while typing',
  'Dates are a day off in the calendar',
  'The export dialog cannot be closed by keyboard',
].map((title, index) => ({
  ...newIssue(String(index + 1), title, index),
  status: index % 3 === 2 ? 'closed' : 'open',
  body: `Reported ${index + 2} times since the last release.`,
}))

const activities: Activity[] = Array.from({ length: 30 }, (_, id) => ({
  id,
  text: `“${issues[id % issues.length]!.title}” was reported`,
}))

const conditions: Conditions = { delay: 150, failsNextEdit: false, failsNextLoad: false }

/** The answer to each call that has been applied, by its id. An outbox may send a call more than once. */
const applied = new Map<string, Answer>()

export const pushes = new EventEmitter<{ change: [Push]; conditions: [Conditions] }>().setMaxListeners(0)

function announce(issue: Issue, text: string): Answer {
  const activity = { id: activities.length, text }
  issue.version++
  activities.push(activity)
  pushes.emit('change', { issue, activity })
  return [200, { ...issue }]
}

const isTitle = (title: unknown): title is string => typeof title === 'string' && !!title.trim()

function create({ id, title, createdAt }: Partial<Issue>): Answer {
  if (typeof id !== 'string' || !isTitle(title)) return [422, 'An issue needs an id and a title']
  issues.push(newIssue(id, title, Number(createdAt) || Date.now()))
  return announce(issues.at(-1)!, `“${title}” was created`)
}

function edit(issue: Issue, change: Edit): Answer {
  const { title = issue.title, status = issue.status, isStarred = issue.isStarred } = change
  if (!isTitle(title) || !['open', 'closed', 'deleted'].includes(status))
    return [422, 'An issue needs a title and a status']
  const text = `“${issue.title}” was ${describe(change)}`
  return announce(Object.assign(issue, { title, status, isStarred: !!isStarred }), text)
}

function route(method: string, { pathname, searchParams }: URL, body: object): Answer {
  if (pathname === '/api/activity') {
    const end = Number(searchParams.get('before') || activities.length)
    const start = Math.max(0, end - PAGE_SIZE)
    return [200, { rows: activities.slice(start, end).reverse(), next: start || null }]
  }
  if (pathname === '/api/issues') {
    const filter = { text: '', status: 'all', ...Object.fromEntries(searchParams) } as Filter
    return method === 'POST' ? create(body) : [200, issues.filter(issue => matches(issue, filter))]
  }
  const issue = issues.find(({ id, status }) => pathname === `/api/issues/${id}` && status !== 'deleted')
  if (!issue) return [404, 'There is no such issue']
  return method === 'GET' ? [200, issue] : edit(issue, body)
}

function setConditions(change: Partial<Conditions>): Answer {
  pushes.emit('conditions', Object.assign(conditions, change))
  return [200, conditions]
}

export async function answer(
  method: string,
  url: URL,
  body: object,
  callId: string | undefined,
): Promise<Answer> {
  if (url.pathname === '/api/conditions') return setConditions(body)
  const switchName = method === 'GET' ? 'failsNextLoad' : 'failsNextEdit'
  const fails = conditions[switchName]
  if (fails) setConditions({ [switchName]: false })
  await pause(conditions.delay)
  if (callId && applied.has(callId)) return applied.get(callId)!
  if (fails) return method === 'GET' ? [502, undefined] : [409, 'The server refused that']
  const result = route(method, url, body)
  if (callId && result[0] === 200) applied.set(callId, result)
  return result
}
