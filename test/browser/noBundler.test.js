import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { basename } from 'node:path'
import { useChromium } from './chromium'

const newPage = useChromium()
const [, documented] = readFileSync('docs/interop.md', 'utf8').match(/```html\n([^]*?)```/)
const imports = {
  brooklet: '/brooklet/index.js',
  ...Object.fromEntries(
    ['query', 'inspect', 'testing', 'urx'].map(name => [`brooklet/${name}`, `/brooklet/${name}.js`]),
  ),
  '@dagrejs/dagre': '/dagre.js',
}
const pages = {
  '/documented': documented,
  '/all': `<script type="importmap">${JSON.stringify({ imports })}</script>`,
}

let fetched
const server = createServer(({ url }, response) => {
  if (!url.endsWith('.js')) return response.setHeader('content-type', 'text/html').end(`<body>${pages[url]}`)
  const file =
    url === '/dagre.js' ? 'node_modules/@dagrejs/dagre/dist/dagre.esm.js' : `dist/browser/${basename(url)}`
  fetched.push(readFileSync(file, 'utf8'))
  response.setHeader('content-type', 'text/javascript').end(fetched.at(-1))
})
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'))
afterAll(() => void server.close())

async function open(path) {
  const page = await newPage()
  fetched = []
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`)
  return page
}

test("the docs' page runs from a few minified files", async () => {
  const page = await open('/documented')
  await page.getByText('Hello, world').waitFor()
  expect(fetched.length).toBeLessThanOrEqual(4)
  expect(fetched.join('').split('\n').length).toBeLessThan(20)
})

test('the entries share one kernel', async () => {
  const page = await open('/all')
  // As text, since the tests' compiler would rewrite an `import()`.
  const pairs = await page.evaluate(`(async () => {
    const [main, queries, inspect, testing, urx] = await Promise.all(
      ['', '/query', '/inspect', '/testing', '/urx'].map(entry => import('brooklet' + entry)),
    )
    const n = urx.statefulStream(2)
    const tenfold = queries.query(n => main.of(n * 10))
    const pair = main.derive(get => [get(n), get(tenfold(get(n))).value])
    const { values } = testing.record(pair)
    urx.publish(n, 3)
    inspect.mountInspector(document.body, { n, tenfold, pair })
    return values
  })()`)
  expect(pairs).toEqual([
    [2, 20],
    [3, 30],
  ])
  await page.locator('.node', { hasText: 'tenfold(3)' }).waitFor()
})
