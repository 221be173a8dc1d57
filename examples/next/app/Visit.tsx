'use client'
import { update } from 'brooklet'
import { useSystem, useValue } from 'brooklet/react'
import { visit } from './VisitProvider'

export function Visit() {
  const { greeting, clicks, ticks } = useSystem(visit)
  return (
    <main>
      <h1>{useValue(greeting)}</h1>
      <button onClick={() => update(clicks, n => n + 1)}>{`Clicks: ${useValue(clicks)}`}</button>
      <p>{`Ticks: ${useValue(ticks)}`}</p>
    </main>
  )
}
