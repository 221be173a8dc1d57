'use client'
import type { ReactNode } from 'react'
import { derive, hold, periodic, publish, statefulStream, system } from 'brooklet'
import { SystemProvider } from 'brooklet/react'

export const visit = system(() => {
  const name = statefulStream('guest')
  return {
    name,
    greeting: derive([name], name => `Hello, ${name}`),
    clicks: statefulStream(0),
    ticks: hold(periodic(100), 'not started'),
  }
})

/** A server component cannot pass a function such as `setup`, so a client component wraps the provider. */
export function VisitProvider({ name, children }: { name: string; children: ReactNode }) {
  return (
    <SystemProvider spec={visit} setup={streams => publish(streams.name, name)}>
      {children}
    </SystemProvider>
  )
}
