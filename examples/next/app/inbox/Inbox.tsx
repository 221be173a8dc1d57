'use client'
import type { ReactNode } from 'react'
import { publish } from 'brooklet'
import { type Dehydrated, hydrate, invalidate } from 'brooklet/query'
import { SystemProvider, useResource, useSystem } from 'brooklet/react'
import { mailbox } from './mailbox'

export function MailboxProvider({
  name,
  data,
  children,
}: {
  name: string
  data: Dehydrated
  children: ReactNode
}) {
  return (
    <SystemProvider
      spec={mailbox}
      setup={built => {
        publish(built.user, name)
        hydrate(built, data)
      }}
    >
      {children}
    </SystemProvider>
  )
}

export function Inbox() {
  const { messages } = useSystem(mailbox)
  const { subjects, readId } = useResource(messages())
  return (
    <main data-read={readId}>
      <ul>
        {subjects.map(subject => (
          <li key={subject}>{subject}</li>
        ))}
      </ul>
      <button onClick={() => invalidate(messages)}>Refresh</button>
    </main>
  )
}
