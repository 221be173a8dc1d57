import { readFileSync } from 'node:fs'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { answer, pushes } from './api'

/** Sends each change as a server-sent event, until the page goes. */
function streamPushes(response: ServerResponse): void {
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 1000\n\n')
  for (const name of ['change', 'conditions'] as const) {
    const send = (data: unknown) => void response.write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`)
    pushes.on(name, send)
    response.on('close', () => pushes.off(name, send))
  }
}

/** Serves the page, its scripts and the API on this machine alone. */
export function trackerServer(folder: string, script: string, worker: string) {
  const files = new Map([
    ['/', ['text/html', readFileSync(`${folder}/index.html`, 'utf8')]],
    ['/style.css', ['text/css', readFileSync(`${folder}/style.css`, 'utf8')]],
    ['/app.js', ['text/javascript', script]],
    ['/worker.js', ['text/javascript', worker]],
  ])

  async function respond(request: IncomingMessage): Promise<[status: number, type: string, body: string]> {
    const url = new URL(request.url!, 'http://localhost')
    const [type, file] = files.get(url.pathname) ?? []
    if (type && file) return [200, type, file]
    const sent = Buffer.concat(await request.toArray()).toString()
    const callId = request.headers['idempotency-key'] as string | undefined
    const [status, json] = await answer(request.method!, url, Object(JSON.parse(sent || '{}')), callId)
    // As a proxy does when the server behind it is down.
    if (json === undefined) return [status, 'text/html', '<h1>Bad gateway</h1>']
    return [status, 'application/json', JSON.stringify(json)]
  }

  return createServer(async (request, response) => {
    if (request.url === '/api/pushes') return streamPushes(response)
    const [status, type, body] = await respond(request).catch(
      () => [400, 'application/json', '"Bad request"'] as const,
    )
    response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(body)
  })
}
