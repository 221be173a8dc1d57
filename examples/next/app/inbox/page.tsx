import { init, publish } from 'brooklet'
import { dehydrate, preload } from 'brooklet/query'
import { Inbox, MailboxProvider } from './Inbox'
import { mailbox } from './mailbox'

/** A server component. It loads into a cache of this request's own, and hands that over as plain data. */
export default async function Page({ searchParams }: { searchParams: Promise<{ name?: string }> }) {
  const { name = 'guest' } = await searchParams
  const built = init(mailbox)
  publish(built.user, name)
  await preload(built.messages())
  return (
    <MailboxProvider key={name} name={name} data={dehydrate(built)}>
      <Inbox />
    </MailboxProvider>
  )
}
