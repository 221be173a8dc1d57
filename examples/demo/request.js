import { of, pipe, switchMap } from 'brooklet'

async function fetchColours(query, { signal }) {
  const response = await fetch(`/search?${new URLSearchParams(query)}`, { signal })
  if (!response.ok) throw new Error(`The server said ${response.status}`)
  return response.json()
}

/** Asks the server anew for each subscriber, and aborts if that one leaves. */
export const request = query => pipe(of(query), switchMap(fetchColours))
