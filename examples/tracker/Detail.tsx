import { Suspense } from 'react'
import { useResource, useValue } from 'brooklet/react'
import { Boundary } from './Boundary'
import { Actions } from './List'
import { edit, issue, openId } from './model'

function Page({ id }: { id: number }) {
  const shown = useResource(issue(id))
  return (
    <>
      <h2>{shown.title}</h2>
      <p>
        Number {id} is {shown.status}. {shown.body}
      </p>
      <form className="bar" action={form => void edit(shown, { title: String(form.get('title')) })}>
        <input name="title" aria-label="New title" placeholder="New title" required />
        <button>Rename</button>
      </form>
      <Actions issue={shown} />
    </>
  )
}

export function Detail() {
  const id = useValue(openId)
  return (
    <section aria-label="Issue">
      <Boundary key={id}>
        <Suspense fallback={<p className="hint">Loading…</p>}>
          {id ? <Page id={id} /> : <p className="hint">Choose an issue.</p>}
        </Suspense>
      </Boundary>
    </section>
  )
}
