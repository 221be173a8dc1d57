// A service worker that keeps the page's own files, so that it opens with no network. The data is brooklet's job.
interface WorkerEvent extends Event {
  readonly request: Request
  waitUntil(work: Promise<unknown>): void
  respondWith(response: Promise<Response>): void
}

const FILES = ['/', '/style.css', '/app.js']

const on = (name: string, listener: (event: WorkerEvent) => void) =>
  addEventListener(name, listener as EventListener)

async function networkFirst(path: string): Promise<Response> {
  const cache = await caches.open('tracker')
  await cache.add(path).catch(() => {})
  return (await cache.match(path)) ?? Response.error()
}

on('install', event => event.waitUntil(Promise.all(FILES.map(networkFirst))))
on('fetch', event => {
  const { pathname } = new URL(event.request.url)
  if (FILES.includes(pathname)) event.respondWith(networkFirst(pathname))
})

export {}
