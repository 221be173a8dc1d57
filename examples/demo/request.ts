import { defer } from 'brooklet'

export type Query = Record<'text' | 'mood', string>

export type Search =
  | { status: 'loading' }
  | { status: 'ready'; colours: string[]; text: string }
  | { status: 'failed'; error: unknown }

/** Asks the server anew for each subscriber, and aborts if that one leaves. */
export const request = (query: Query) =>
  defer(async ({ signal }): Promise<string[]> => {
    const response = await fetch(`/search?${new URLSearchParams(query)}`, { signal })
    if (!response.ok) throw new Error(`The server said ${response.status}`)
    return response.json()
  })
