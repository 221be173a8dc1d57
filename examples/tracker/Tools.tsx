import { useEffect, useRef, useState } from 'react'
import { mountInspector } from 'brooklet/inspect'
import type { Conditions } from './issues'
import * as model from './model'

const tell = (conditions: Partial<Conditions>) =>
  model.request('conditions', { method: 'POST', body: JSON.stringify(conditions) })

/** Tells the server how to behave, and shows the inspector. */
export function Tools() {
  const [isOpen, setOpen] = useState(false)
  const place = useRef<HTMLDivElement>(null)
  useEffect(() => (isOpen ? mountInspector(place.current!, { ...model }) : undefined), [isOpen])
  return (
    <footer>
      <div className="bar">
        <label>
          <input type="checkbox" onChange={event => tell({ delay: event.target.checked ? 2000 : 150 })} />{' '}
          Slow server
        </label>
        <button onClick={() => tell({ failsNextEdit: true })}>Fail the next edit</button>
        <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Inspect
        </button>
      </div>
      <div ref={place} />
    </footer>
  )
}
