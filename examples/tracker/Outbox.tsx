import type { MouseEvent } from 'react'
import { useValue } from 'brooklet/react'
import { box, loads } from './data'
import { keepFocusNear } from './focus'
import { describe, type Edit, type Issue } from './issues'
import { messageOf } from './request'

/** The title that a call is about, and what it does to that issue. */
function partsOf({ name, input }: { name: string; input: unknown }): [title: string, action: string] {
  if (name === 'create') return [(input as Issue).title, 'created']
  const { issue, change } = input as { issue: Issue; change: Edit }
  return [issue.title, describe(change)]
}

const leaving = (action: () => void) => (event: MouseEvent<HTMLElement>) => {
  keepFocusNear(event.currentTarget)
  action()
}

/** Shows the calls that wait for the server, and those that it has refused. */
export function Outbox() {
  const [pending, failed, isLoading] = [useValue(box.pending), useValue(box.failed), useValue(loads) > 0]
  const stuck = pending.find(call => 'error' in call)
  const waiting = pending.map(call => `“${partsOf(call).join('” to be ')}`).join(', ')
  return (
    <header tabIndex={-1}>
      <p role="status" className="hint">
        {stuck
          ? `${messageOf(stuck.error)}. Waiting: ${waiting}`
          : pending.length
            ? 'Saving…'
            : isLoading
              ? 'Loading…'
              : ''}
      </p>
      <div role="alert">
        {failed.map(call => (
          <p key={call.id} className="failure">
            “{partsOf(call)[0]}” was not changed: it could not be {partsOf(call)[1]}. {messageOf(call.error)}.{' '}
            <button onClick={leaving(call.retry)}>Retry</button>{' '}
            <button onClick={leaving(call.discard)}>Discard</button>
          </p>
        ))}
      </div>
    </header>
  )
}
