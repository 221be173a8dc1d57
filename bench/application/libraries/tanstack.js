import { QueryClient } from '@tanstack/query-core'

function cache() {
  const client = new QueryClient({ defaultOptions: { queries: { gcTime: 300_000 } } })
  return {
    read: id => client.getQueryData(['item', id]),
    set: (id, value) => client.setQueryData(['item', id], value),
    // Its quickest way to one entry: `invalidateQueries` looks at them all.
    invalidate: id =>
      client
        .getQueryCache()
        .build(client, { queryKey: ['item', id] })
        .invalidate(),
  }
}

export default { cache }
