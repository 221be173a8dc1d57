import { useEffect, useRef, useState } from 'react'
import { fromEvent, subscribe } from 'brooklet'
import { mountInspector } from 'brooklet/inspect'
import { mutation, patch, query } from 'brooklet/query'
import { useValue } from 'brooklet/react'
import * as data from './data'
import type { Conditions } from './issues'
import * as model from './model'
import { request } from './request'

const conditions = query((_, context) => request<Conditions>('GET', 'conditions', context))
const tell = mutation(
  (change: Partial<Conditions>, context) => request('POST', 'conditions', context, change),
  {
    optimistic: (next, change) => change(conditions(), old => ({ ...old, ...next })),
  },
)
subscribe(fromEvent<MessageEvent<string>>(data.pushes, 'conditions'), event =>
  patch(conditions(), () => JSON.parse(event.data)),
)

/** Tells the server how to behave, and shows the inspector. */
export function Tools() {
  const [isOpen, setOpen] = useState(false)
  const place = useRef<HTMLDivElement>(null)
  const { value: now } = useValue(conditions())
  useEffect(
    () => (isOpen ? mountInspector(place.current!, { ...model, ...data }, { stack: true }) : undefined),
    [isOpen],
  )
  const toggle = (
    label: string,
    isOn: boolean | undefined,
    changeFor: (isOn: boolean) => Partial<Conditions>,
  ) => (
    <label>
      {/* If the call fails, the box goes back, which says enough. */}
      <input
        type="checkbox"
        checked={!!isOn}
        disabled={!now}
        onChange={event => tell(changeFor(event.target.checked)).catch(() => {})}
      />{' '}
      {label}
    </label>
  )
  return (
    <footer>
      <div className="bar">
        {toggle('Slow server', now && now.delay >= 1000, isOn => ({ delay: isOn ? 2000 : 150 }))}
        {toggle('Refuse the next edit', now?.failsNextEdit, failsNextEdit => ({ failsNextEdit }))}
        {toggle('Fail the next load', now?.failsNextLoad, failsNextLoad => ({ failsNextLoad }))}
        <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Inspect
        </button>
      </div>
      <div ref={place} />
    </footer>
  )
}
