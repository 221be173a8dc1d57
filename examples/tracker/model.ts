// All the page's state and requests. The components only read these, and call `edit`.
import {
  debounceTime,
  derive,
  focus,
  fromEvent,
  getValue,
  hold,
  map,
  persist,
  pipe,
  publish,
  statefulStream,
} from 'brooklet'
import { optimistic, query } from 'brooklet/query'
import { type Edit, type Filter, type Issue, matches } from './issues'

export async function request<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(`/api/${path}`, init)
  const json = await response.json()
  if (!response.ok) throw new Error(json)
  return json
}

export const lists = query((filter: Filter, { signal }) =>
  request<Issue[]>(`issues?${new URLSearchParams({ ...filter })}`, { signal }),
)
export const issue = query((id: number, { signal }) => request<Issue>(`issues/${id}`, { signal }))

export const filter = statefulStream<Filter>({ text: '', status: 'open' })
persist(filter, 'tracker filter', { fillDefaults: true })

export const text = focus(filter, 'text')
export const status = focus(filter, 'status')
const calmText = hold(pipe(text, debounceTime(200)), getValue(text))
export const search = derive([calmText, status], (text, status): Filter => ({ text, status }))

const idInAddress = () => Number(location.hash.slice(1)) || undefined
export const openId = hold(pipe(fromEvent(window, 'hashchange'), map(idInAddress)), idInAddress())

export const notice = statefulStream('')

/** Shows the change on the issue's page and in every cached list, until the server has had its say. */
export async function edit(before: Issue, change: Edit): Promise<void> {
  const { id } = before
  const saving = request(`issues/${id}`, { method: 'PATCH', body: JSON.stringify(change) })
  const inList = (rows: Issue[], filter: Filter) =>
    (rows.some(row => row.id === id) ? rows : [...rows, before].sort((a, b) => a.id - b.id))
      .map(row => (row.id === id ? { ...row, ...change } : row))
      .filter(row => matches(row, filter))
  publish(notice, '')
  try {
    await Promise.all([
      optimistic(issue(id), old => ({ ...old, ...change }), saving),
      optimistic(lists, inList, saving),
    ])
  } catch (error) {
    publish(notice, `“${before.title}” was not changed. ${(error as Error).message}.`)
  }
}
