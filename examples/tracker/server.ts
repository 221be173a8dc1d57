import { readFileSync } from 'node:fs'
import { createServer, type IncomingMessage } from 'node:http'
import { answer } from './api'

/** Serves the page, its script and the API on this machine alone. */
export function trackerServer(folder: string, script: string) {
  const files = new Map([
    ['/', ['text/html', readFileSync(`${folder}/index.html`, 'utf8')]],
    ['/style.css', ['text/css', readFileSync(`${folder}/style.css`, 'utf8')]],
    ['/app.js', ['text/javascript', script]],
  ])

  async function respond(request: IncomingMessage): Promise<[status: number, type: string, body: string]> {
    const url = new URL(request.url!, 'http://localhost')
    const [type, file] = files.get(url.pathname) ?? []
    if (type && file) return [200, type, file]
    const sent = Buffer.concat(await request.toArray()).toString()
    const [status, json] = await answer(request.method!, url, sent ? JSON.parse(sent) : undefined)
    return [status, 'application/json', JSON.stringify(json)]
  }

  return createServer(async (request, response) => {
    const [status, type, body] = await respond(request).catch(
      () => [400, 'application/json', '"Bad request"'] as const,
    )
    response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(body)
  })
}
