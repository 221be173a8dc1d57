import { memo, Suspense, useDeferredValue } from 'react'
import { publish } from 'brooklet'
import { useResource, useValue } from 'brooklet/react'
import { Boundary } from './Boundary'
import type { Filter, Issue } from './issues'
import { edit, lists, search, status, text } from './model'

export const Actions = ({ issue }: { issue: Issue }) => (
  <span className="actions">
    <button
      aria-label="Star"
      aria-pressed={issue.isStarred}
      onClick={() => edit(issue, { isStarred: !issue.isStarred })}
    >
      {issue.isStarred ? '★' : '☆'}
    </button>
    <button onClick={() => edit(issue, { status: issue.status === 'open' ? 'closed' : 'open' })}>
      {issue.status === 'open' ? 'Close' : 'Reopen'}
    </button>
  </span>
)

const Row = memo(({ issue }: { issue: Issue }) => (
  <li className={issue.status}>
    <a href={`#${issue.id}`}>{issue.title}</a>
    <Actions issue={issue} />
  </li>
))

function Rows({ filter }: { filter: Filter }) {
  const rows = useResource(lists(filter))
  if (!rows.length) return <p className="hint">No issue matches.</p>
  return (
    <ul>
      {rows.map(issue => (
        <Row key={issue.id} issue={issue} />
      ))}
    </ul>
  )
}

export function List() {
  const wanted = useValue(search)
  // The last list stays while the next one loads.
  const shown = useDeferredValue(wanted)
  return (
    <section aria-label="Issues" aria-busy={shown !== wanted}>
      <div className="bar">
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={useValue(text)}
          onChange={event => publish(text, event.target.value)}
        />
        <select
          aria-label="Status"
          value={useValue(status)}
          onChange={event => publish(status, event.target.value as Filter['status'])}
        >
          <option>open</option>
          <option>closed</option>
          <option>all</option>
        </select>
      </div>
      <Boundary>
        <Suspense fallback={<p className="hint">Loading…</p>}>
          <Rows filter={shown} />
        </Suspense>
      </Boundary>
    </section>
  )
}
