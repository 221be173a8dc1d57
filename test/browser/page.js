import { once } from 'node:events'
import { createServer } from 'node:http'
import { resolve } from 'node:path'
import { buildSync } from 'esbuild'

export const bundle = (file, options) =>
  buildSync({
    entryPoints: [resolve(__dirname, file)],
    jsx: 'automatic',
    bundle: true,
    write: false,
    ...options,
  }).outputFiles[0].text

/** Serves a page with a script on the loopback address, for the tests of one file. Returns what gives its address. */
export function servePage(script, body = '') {
  const server = createServer((request, response) => {
    const isScript = request.url === '/page.js'
    response.writeHead(200, { 'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8` })
    response.end(
      isScript ? script : `<!doctype html><div id="root">${body}</div><script src="/page.js"></script>`,
    )
  })
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'))
  afterAll(() => void server.close())
  return () => `http://127.0.0.1:${server.address().port}/`
}
