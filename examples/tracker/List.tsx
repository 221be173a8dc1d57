import { memo, type MouseEvent, Suspense, useDeferredValue } from 'react'
import { publish } from 'brooklet'
import { useResource, useValue } from 'brooklet/react'
import { Boundary, RefreshFailure } from './Boundary'
import { create, editRow, lists, type Row } from './data'
import { keepFocusNear } from './focus'
import { type Filter, matches } from './issues'
import { search, status, text } from './model'
import { TitleForm } from './TitleForm'

export function Actions({ issue }: { issue: Row }) {
  const toggleStatus = (event: MouseEvent<HTMLElement>) => {
    // The row leaves at the first click of a double click, and the second lands on the next row.
    if (event.detail > 1) return
    keepFocusNear(event.currentTarget)
    editRow(issue, { status: issue.status === 'open' ? 'closed' : 'open' })
  }
  return (
    <span className="actions">
      <button
        aria-label="Star"
        aria-pressed={issue.isStarred}
        onClick={() => editRow(issue, { isStarred: !issue.isStarred })}
      >
        {issue.isStarred ? '★' : '☆'}
      </button>
      <button onClick={toggleStatus}>{issue.status === 'open' ? 'Close' : 'Reopen'}</button>
    </span>
  )
}

const Item = memo(({ issue }: { issue: Row }) => (
  <li className={issue.status}>
    <a href={`#${issue.id}`}>{issue.title}</a>
    <Actions issue={issue} />
  </li>
))

function Rows({ filter }: { filter: Filter }) {
  const rows = useResource(lists(filter))
    .filter(issue => matches(issue, filter))
    .sort((a, b) => a.createdAt - b.createdAt)
  return (
    <>
      <RefreshFailure of={lists(filter)} />
      {!rows.length && <p className="hint">No issue matches.</p>}
      <ul>
        {rows.map(issue => (
          <Item key={issue.id} issue={issue} />
        ))}
      </ul>
    </>
  )
}

export function List() {
  const wanted = useValue(search)
  // The last list stays while the next one loads.
  const shown = useDeferredValue(wanted)
  return (
    <section aria-label="Issues" aria-busy={shown !== wanted} tabIndex={-1}>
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
      <Suspense fallback={<p className="hint">Loading…</p>}>
        {/* Each filter has its own boundary, so that one failure does not stick to the others. */}
        <Boundary key={JSON.stringify(shown)}>
          <Rows filter={shown} />
        </Boundary>
      </Suspense>
      <TitleForm
        label="New issue"
        action="Create"
        onSubmit={title => create({ title, createdAt: Date.now() })}
      />
    </section>
  )
}
