/** With `cacheComponents`, whatever reads the request or the clock, as a query does, needs a Suspense boundary above it. */
export default function Loading() {
  return <p className="loading">Loading…</p>
}
