import { Suspense } from 'react'
import { useResource, useValue } from 'brooklet/react'
import { Boundary, RefreshFailure } from './Boundary'
import { editRow, issue } from './data'
import { keepFocusNear } from './focus'
import { Actions } from './List'
import { openId } from './model'
import { TitleForm } from './TitleForm'

function Page({ id }: { id: string }) {
  const shown = useResource(issue(id))
  if (shown.status === 'deleted') return <p className="hint">“{shown.title}” has been deleted.</p>
  return (
    <>
      <h2>{shown.title}</h2>
      <RefreshFailure of={issue(id)} />
      <p>
        This issue is {shown.status}. {shown.body}
      </p>
      <TitleForm label="New title" action="Rename" onSubmit={title => editRow(shown, { title })} />
      <div className="bar">
        <Actions issue={shown} />
        <button
          onClick={event => {
            keepFocusNear(event.currentTarget)
            editRow(shown, { status: 'deleted' })
          }}
        >
          Delete
        </button>
      </div>
    </>
  )
}

export function Detail() {
  const id = useValue(openId)
  return (
    <section aria-label="Issue" tabIndex={-1}>
      <Boundary key={id}>
        <Suspense fallback={<p className="hint">Loading…</p>}>
          {id ? <Page id={id} /> : <p className="hint">Choose an issue.</p>}
        </Suspense>
      </Boundary>
    </section>
  )
}
