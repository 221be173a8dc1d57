interface Options {
  signal: AbortSignal
  /** A mutation's call has one, by which the server ignores a repeat. */
  id?: string
}

/** Rejects with an error that has the answer's `status`, by which the outbox decides whether to try again. */
export async function request<T>(
  method: string,
  path: string,
  { id, signal }: Options,
  body?: object,
): Promise<T> {
  const headers = id ? { 'idempotency-key': id } : {}
  const response = await fetch(`/api/${path}`, {
    method,
    headers,
    signal,
    body: body ? JSON.stringify(body) : null,
  })
  const { ok, status } = response
  const isJson = response.headers.get('content-type')?.includes('json')
  if (ok && isJson) return response.json()
  throw Object.assign(
    new Error(isJson ? await response.json() : `The server answered with status ${status}`),
    { status },
  )
}

export const messageOf = (error: unknown): string =>
  (error as Error).name === 'TypeError' ? 'The server cannot be reached' : (error as Error).message
