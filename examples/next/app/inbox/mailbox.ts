import { getValue, statefulStream, system } from 'brooklet'
import { query } from 'brooklet/query'
import { type Messages, readMessages } from './messages'

/** A query that is made in a system belongs to one request, or to one provider in the browser. */
export const mailbox = system(() => {
  const user = statefulStream('guest')
  const messages = query(
    async (_, { signal }): Promise<Messages> =>
      typeof window === 'undefined'
        ? readMessages(getValue(user))
        : (await fetch(`/api/messages?name=${encodeURIComponent(getValue(user))}`, { signal })).json(),
    { freshFor: 30_000 },
  )
  return { user, messages }
})
