// Serves the demo, and a colour search that is slow and can be told to fail.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { bundle, listen } from '../serve.js'
import { colours } from './colours.js'

const pathOf = name => fileURLToPath(new URL(name, import.meta.url))
const read = name => readFileSync(pathOf(name), 'utf8')

/** Each part shows the very code that it runs, less the imports. */
const pipes = Object.fromEntries(
  ['search', 'drag', 'palette'].map(name => [
    name,
    read(`pipes/${name}.ts`).replace(/^import [^]*?'\n+/gm, ''),
  ]),
)

const script = bundle(pathOf('app.tsx'), { define: { PIPES: JSON.stringify(pipes) } })

const files = new Map([
  ['/', ['text/html', read('index.html')]],
  ['/style.css', ['text/css', read('style.css')]],
  ['/app.js', ['text/javascript', script]],
])

let flakyRequests = 0

function search(query) {
  const mood = query.get('mood')
  if (mood === 'down' || (mood === 'flaky' && ++flakyRequests % 3)) return [503, 'text/plain', 'Try again']
  const text = (query.get('text') ?? '').trim().toLowerCase()
  return [200, 'application/json', JSON.stringify(colours.filter(name => name.includes(text)).slice(0, 12))]
}

const server = createServer((request, response) => {
  const [path, query] = request.url.split('?')
  const send = (status, type, body) => {
    response.writeHead(status, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': "default-src 'self'",
    })
    response.end(body)
  }
  if (path === '/search') setTimeout(() => send(...search(new URLSearchParams(query))), 300)
  else if (files.has(path)) send(200, ...files.get(path))
  else send(404, 'text/plain', 'Not found')
})

listen(server, 4173)
