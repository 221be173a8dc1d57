// The search of the page "Requests", as it is written there, against a real server.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { filter, firstValue, pipe, publish, share, stream, subscribe } from 'brooklet'
import ts from 'typescript'

const [, recipe] = readFileSync('docs/requests.md', 'utf8').match(/```ts\n([^]*?)```/)
const { outputText } = ts.transpileModule(recipe, {
  compilerOptions: { module: 'CommonJS', target: 'ES2022' },
})
const search = new Function('exports', 'require', `${outputText}\nreturn search`)({}, jest.requireActual)

let server, texts, states, statuses, stop
const requests = stream()

beforeEach(async () => {
  // Sockets need these; the recipe's timers stay fake.
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] })
  server = createServer((request, response) =>
    publish(requests, {
      text: new URL(request.url, 'http://localhost').searchParams.get('q'),
      answer: (status, hits) => response.writeHead(status).end(JSON.stringify(hits)),
      closed: new Promise(resolve =>
        response.on('close', () => resolve(response.writableEnded ? 'answered' : 'aborted')),
      ),
    }),
  )
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  texts = stream()
  states = share(search(texts, `http://127.0.0.1:${server.address().port}/`))
  statuses = []
  stop = subscribe(states, ({ status }) => statuses.push(status))
})

afterEach(() => {
  stop()
  server.closeAllConnections()
  server.close()
})

const result = () =>
  firstValue(
    pipe(
      states,
      filter(({ status }) => status !== 'loading'),
    ),
  )

/** Lets the clock run, no faster than the sockets, until the server gets a request. */
async function nextRequest() {
  let request
  void firstValue(requests).then(arrived => (request = arrived))
  while (!request) {
    jest.advanceTimersByTime(1)
    await new Promise(resolve => setImmediate(resolve))
  }
  return request
}

function type(...typed) {
  for (const text of typed) publish(texts, text)
  return nextRequest()
}

test('a burst makes one request, and a newer text aborts a slow one', async () => {
  const slow = await type('t', 'te')
  const fast = await type('tea & milk')
  fast.answer(200, ['latte'])
  expect(await result()).toEqual({ status: 'ready', hits: ['latte'] })
  expect([slow.text, await slow.closed, fast.text]).toEqual(['te', 'aborted', 'tea & milk'])
  expect(statuses).toEqual(['loading', 'loading', 'ready'])
})

test('a server that fails gets three requests, and the next search works', async () => {
  ;(await type('tea')).answer(500)
  ;(await nextRequest()).answer(500)
  ;(await nextRequest()).answer(503)
  expect(await result()).toEqual({ status: 'failed', error: new Error('HTTP 503') })
  ;(await type('milk')).answer(200, [])
  expect(await result()).toEqual({ status: 'ready', hits: [] })
})

test('a server that hangs has each request aborted, and the search times out', async () => {
  const hanging = [await type('tea'), await nextRequest(), await nextRequest()]
  const failure = result()
  jest.advanceTimersByTime(2000)
  expect((await failure).error.name).toBe('TimeoutError')
  expect(await Promise.all(hanging.map(({ closed }) => closed))).toEqual(['aborted', 'aborted', 'aborted'])
})
