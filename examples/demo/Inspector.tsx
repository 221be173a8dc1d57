import { useEffect, useRef, useState } from 'react'
import { mountInspector } from 'brooklet/inspect'
import { useSystem } from 'brooklet/react'
import { paintBox } from './paintBox'

export function Inspector() {
  const streams = useSystem(paintBox)
  const [isOpen, setOpen] = useState(false)
  const place = useRef<HTMLDivElement>(null)
  useEffect(() => (isOpen ? mountInspector(place.current!, streams) : undefined), [isOpen, streams])
  return (
    <aside>
      <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Inspect the streams
      </button>
      <div ref={place} />
    </aside>
  )
}
